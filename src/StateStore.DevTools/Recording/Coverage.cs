namespace StateStore.DevTools;

/// <summary>The stores that a session shows.</summary>
/// <param name="Scopes">The scopes whose actions it looks at, nearest first.</param>
/// <param name="Only">The one store to show, or null for all that are registered in those scopes.</param>
internal sealed record Coverage(StoreScope[] Scopes, StoreNode? Only = null)
{
    public IEnumerable<StoreEntry> Entries => Only is null ? Scopes.SelectMany(scope => scope.Stores.OwnEntries) : [new(Only.Store, Only.Shape.Name, key: null)];

    public static Coverage Of(StoreNode store) => new([store.Scope], store);

    public static Coverage Of(StoreScope scope) => new([scope]);

    public static Coverage WithParents(StoreScope scope) => new([scope, .. scope.Parent is { } parent ? WithParents(parent).Scopes : []]);

    /// <summary>Whether the store's actions are shown even when they change nothing.</summary>
    public bool Includes(StoreNode store) => Only is null || Array.Exists(store.Trackers ?? [], tracker => tracker.Root == Only);
}
