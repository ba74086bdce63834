using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Which methods are actions, and of what kind.</summary>
internal static class ActionRules
{
    public static bool IsAction(IMethodSymbol method) => method.HasAttribute(KnownTypes.ActionAttribute) && IsValid(method.OriginalDefinition);

    public static bool IsValid(IMethodSymbol method) =>
        MethodRules.CanBeWrapped(method)
        && (IsAsync(method) || !(method.PartialImplementationPart ?? method).IsAsync)
        && MethodRules.WidestAccessibility(method) != Accessibility.Private
        && (ConstraintRules.FindUnwritable(method) is null || FindOverriddenAction(method) is not null);

    public static bool IsAsync(IMethodSymbol method) => GetKind(method) != ActionKind.Sync;

    public static ActionKind GetKind(IMethodSymbol method) =>
        method.ReturnType.IsNamed(KnownTypes.Task) ? ActionKind.Task
        : method.ReturnType.IsNamed(KnownTypes.ValueTask) ? ActionKind.ValueTask
        : ActionKind.Sync;

    /// <summary>The parameter that gets the token of an async action's run.</summary>
    public static IParameterSymbol? FindToken(IMethodSymbol method) =>
        IsAsync(method) ? method.Parameters.FirstOrDefault(parameter => parameter.Type.IsNamed(KnownTypes.CancellationToken)) : null;

    /// <summary>The action of a base store that first put this method on the dispatcher, if there is one.</summary>
    public static IMethodSymbol? FindOverriddenAction(IMethodSymbol method) =>
        method.SelfAndOverridden().Skip(1).LastOrDefault(overridden => IsAction(overridden) && StoreRules.IsStore(overridden.ContainingType));

    public static IEnumerable<IMethodSymbol> GetActions(INamedTypeSymbol store) => store.GetMembers().OfType<IMethodSymbol>().Where(IsAction);
}
