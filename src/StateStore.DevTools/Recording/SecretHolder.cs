namespace StateStore.DevTools;

/// <summary>One row or store with secrets, through time. A jump may put its state into another object, or leave it none.</summary>
internal sealed class SecretHolder(StoreNode node)
{
    public StoreShape Shape { get; } = node.Shape;

    public StoreNode? Node { get; set; } = node;

    /// <summary>Its secrets, while it has no object.</summary>
    public object?[] Kept { get; set; } = [];
}
