namespace StateStore.CompilerServices;

/// <summary>An action of a store class. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ActionDefinition : IActionName
{
    private protected ActionDefinition(string name, ActionParameter[] parameters) => (Name, Parameters) = (name, parameters);

    /// <inheritdoc cref="ActionAttribute.OnError"/>
    public OnError OnError { get; init; }

    /// <inheritdoc cref="ActionAttribute.Initializer"/>
    public bool Initializer { get; init; }

    /// <summary>The middleware named on the method, in source order.</summary>
    public MiddlewareSource[] Middleware { get; init; } = [];

    internal string Name { get; }

    /// <summary>The parameters, without the cancellation token of an async action.</summary>
    internal ActionParameter[] Parameters { get; }

    /// <summary>The declaring store's name. A generic action is not listed in a shape, and has none.</summary>
    internal string? StoreName { get; set; }

    /// <summary>What hot reload has put in its place, perhaps with other options.</summary>
    internal ActionDefinition? Successor { get; set; }

    internal string FullName => StoreName is null ? Name : $"{StoreName}/{Name}";

    string IActionName.Name => Name;

    string IActionName.FullName => FullName;

    /// <summary>Prepares a call with the default arguments, for callers that don't know the action's types.</summary>
    internal abstract ActionContext NewCall(StoreNode node);

    // By parameter, since a base class that an older generator compiled packs the same arguments in another type.
    internal bool HasSameSignature(ActionDefinition other)
    {
        var isSame = Name == other.Name && Parameters.Length == other.Parameters.Length;
        for (var i = 0; isSame && i < Parameters.Length; i++)
        {
            isSame = Parameters[i].Type == other.Parameters[i].Type;
        }

        return isSame;
    }

    /// <summary>Whether any middleware or listener has to see calls of this action on that store.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsIntercepted(StoreNode node) =>
        (Middleware.Length | node.Shape.Middleware.Length) != 0
        || node.Scope.InterceptsActions
        || node.ExtrasIfAny?.ActionHooks is { IsInUse: true };
}
