using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>What one operation does with tracked state.</summary>
internal static class StateAccess
{
    public static bool IsTracked(this ITypeSymbol? type) => type.IsTrackedCollection() || type.IsStore();

    /// <summary>The state property that is assigned here, or the tracked collection that is changed.</summary>
    public static IOperation? ChangedState(this IOperation operation) =>
        operation is IPropertyReferenceOperation reference && reference.IsWritten() && reference.Property.IsState() ? reference
        : operation.ChangedCollection() is { } collection && collection.Type.IsTrackedCollection() ? collection
        : null;

    /// <summary>The store whose <c>Actions</c> property this is.</summary>
    public static IOperation? ActionsOwner(this IOperation operation) =>
        operation is IPropertyReferenceOperation { Property: var actions } reference && actions.ContainingType.IsStore() && actions.Name == actions.ContainingType.ActionsName()
            ? reference.Instance
            : null;

    /// <summary>The store on which the call runs an action, directly or through <c>Actions</c>.</summary>
    public static IOperation? DispatchedStore(this IInvocationOperation call) => call.Receiver() switch
    {
        var receiver when receiver?.ActionsOwner() is { } store => store,
        var receiver when call.TargetMethod.AsAction() is not null => receiver,
        var receiver when call.TargetMethod.Name is "Dispatch" or "DispatchAsync" && call.TargetMethod.IsFromStateStore() => receiver,
        _ => null,
    };

    /// <summary>Whether the operation changes state that existed before, or runs an action.</summary>
    public static bool Writes(this IOperation operation) =>
        (operation.ChangedState() ?? operation switch
        {
            IInvocationOperation { TargetMethod: { Name: "Update", ContainingType.Name: "StoreValue" } update } call when update.IsFromStateStore() => call.Instance,
            IInvocationOperation call => call.DispatchedStore(),
            _ => null,
        }) is { } target && !target.IsNew();

    /// <summary>Whether the operation waits for a scope's lock. A plain read of state doesn't.</summary>
    public static bool TakesScopeLock(this IOperation operation) =>
        operation.Writes()
        || ReadsSelector(operation)
        || (operation is IInvocationOperation { TargetMethod: { Name: "Batch" } method } && method.IsFromStateStore());

    /// <summary>Whether the operation is a read of a state property or a selector.</summary>
    public static bool ReadsState(this IOperation operation) =>
        ReadsSelector(operation) || (operation is IPropertyReferenceOperation { Property: var property } reference && property.IsState() && !reference.IsNew());

    /// <summary>Whether the operation reads state, or handles a store or tracked collection that other code may then read.</summary>
    public static bool MayReadState(this IOperation operation) =>
        operation.ReadsState()
        || (operation is IMethodReferenceOperation group && group.Method.Parameters.Any(parameter => parameter.Type.IsTracked()))
        || (operation.Parent is IArgumentOperation or IForEachLoopOperation or IMemberReferenceOperation or IInvocationOperation or IConversionOperation
            && !operation.IsThis() && operation.Type.IsTracked() && !operation.IsNew());

    /// <summary>Whether the value is, or is part of, an object that this member has just made.</summary>
    public static bool IsNew(this IOperation value) => value.Path().Last()
        is IObjectCreationOperation or ICollectionExpressionOperation or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver };

    private static bool ReadsSelector(IOperation operation) =>
        ((operation as IPropertyReferenceOperation)?.Property ?? (ISymbol?)(operation as IInvocationOperation)?.TargetMethod) is { ContainingType: { } owner } member
        && (owner.IsNamed("StateStore.Selection")
            || (owner.IsMarkedStore() && ((member is IPropertySymbol && member.HasAttribute(KnownTypes.SelectorAttribute)) || owner.GetMembers("Get" + member.Name).Any(StoreFacts.IsSelectorMethod))));
}
