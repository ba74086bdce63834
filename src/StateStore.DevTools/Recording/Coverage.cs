namespace StateStore.DevTools;

/// <summary>The stores that a session shows.</summary>
/// <param name="Scopes">The scopes whose actions it looks at, nearest first.</param>
/// <param name="Only">The one store to show, or null for all that are registered in those scopes.</param>
internal sealed record Coverage(StoreScope[] Scopes, IStore? Only = null)
{
    public OrderedDictionary<string, IStore> Stores =>
        Only is null ? Inspection.Label(Scopes.SelectMany(scope => scope.Stores.OwnEntries)) : new() { [((IGeneratedStore)Only).Shape.Name] = Only };

    public static Coverage Of(IStore store) => new([store.GetScope()], store);

    public static Coverage Of(StoreScope scope) => new([scope]);

    public static Coverage WithParents(StoreScope scope) => new([scope, .. scope.Parent is { } parent ? WithParents(parent).Scopes : []]);
}
