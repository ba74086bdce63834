namespace StateStore.CompilerServices;

public abstract partial class StoreShape
{
    private readonly ActionDefinition[] _ownActions = [];

    /// <summary>Describes a class by its own members. They are numbered here, so a base in another assembly can gain members without a rebuild.</summary>
    protected StoreShape(string name, StoreShape? baseShape, StateProperty[] properties, SelectorProperty[] selectors, ActionDefinition[] actions)
        : this(name, baseShape, properties, selectors)
    {
        (_ownActions, Middleware) = (actions, baseShape?.Middleware ?? []);
        foreach (var action in actions)
        {
            action.StoreName = name;
        }

        if (MetadataUpdater.IsSupported)
        {
            ActionEditions.Succeed(_reloadPlan!.StoreType, actions);
        }
    }

    /// <summary>The middleware named on the class and its bases, base first. Setting it adds to what is inherited.</summary>
    public MiddlewareSource[] Middleware { get; init => field = [.. field, .. value]; } = [];

    /// <summary>The names of the class's own generic actions, which have a definition for each set of type arguments and so can't be listed.</summary>
    public string[] GenericActionNames { get; init; } = [];

    internal IEnumerable<string> ActionNames => (_base?.ActionNames ?? []).Union(_ownActions.Select(action => action.Name)).Union(GenericActionNames);

    /// <summary>The actions, base first. One that a derived class declares again is listed once.</summary>
    internal ActionDefinition[] Actions => field ??=
        [.. Array.FindAll(_base?.Actions ?? [], inherited => !Array.Exists(_ownActions, inherited.HasSameSignature)), .. _ownActions];
}
