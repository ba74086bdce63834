namespace StateStore;

/// <summary>A value as it was at one moment, with what the store's own collections and stores in it held then.</summary>
internal sealed class StateImage
{
    private readonly Dictionary<StateNode, object?[]>? _contents;

    /// <summary>An image of the value alone.</summary>
    public StateImage(object? value) => Value = value;

    /// <summary>An image that goes on into every node that is the store's own.</summary>
    public StateImage(object? value, Func<StateNode, bool> isOwn)
        : this(value)
    {
        for (Stack<object?> open = new([value]); open.TryPop(out var next);)
        {
            if (StateNode.Of(next) is { } node && ContentsOf(node) is null && isOwn(node))
            {
                Array.ForEach((_contents ??= [])[node] = Copy(node), open.Push);
            }
        }
    }

    public object? Value { get; }

    /// <summary>What the node holds now: the items of a collection, or a store's properties in the order of its plan.</summary>
    public static object?[] Copy(StateNode node) =>
        node is StoreNode store ? [.. store.Shape.ResetPlan.Properties.Select(plan => plan.Property.Peek(store.Store))] : ((CollectionNode)node).CopyContents();

    public static bool Holds(StateNode node, object?[] contents) => Copy(node).SequenceEqual(contents, EqualityComparer<object?>.Create(StateEquality.AreIdentical));

    /// <summary>Null for a node that is only referred to.</summary>
    public object?[]? ContentsOf(StateNode node) => _contents?.GetValueOrDefault(node);

    /// <summary>Whether that is the value, and nothing in it has changed.</summary>
    public bool Shows(object? value) => StateEquality.AreIdentical(Value, value) && (_contents?.All(pair => Holds(pair.Key, pair.Value)) ?? true);
}
