using System.Collections;
using System.Runtime.CompilerServices;

namespace StateStore.Testing;

/// <summary>A value as it was at one moment, with everything in it. It needs no JSON, so it misses nothing that JSON would leave out.</summary>
internal sealed class Snapshot
{
    private const int MaxTextLength = 300;

    private Snapshot()
    {
    }

    /// <summary>The properties, items or entries. Null for a plain value.</summary>
    public OrderedDictionary<object, Snapshot>? Parts { get; private init; }

    /// <summary>The plain value, or a store's <see cref="StoreShape"/>.</summary>
    public object? Value { get; private init; }

    public bool IsList { get; private init; }

    public bool IsSecret { get; private init; }

    /// <summary>The stores' state under their names. Call it inside an operation.</summary>
    public static OrderedDictionary<string, Snapshot> Take(OrderedDictionary<string, StoreNode> stores, IReadOnlySet<StateProperty> ignored)
    {
        var camera = new Camera(stores, ignored);
        return new(stores.Select(store => KeyValuePair.Create(store.Key, camera.Inside(store.Value, store.Key, isSecret: false))));
    }

    public bool IsSameAs(Snapshot? other) => other is not null && Equals(Value, other.Value) && IsList == other.IsList && Parts?.Count == other.Parts?.Count
        && (Parts?.All(part => part.Value.IsSameAs(other.Parts!.GetValueOrDefault(part.Key))) ?? true);

    public override string ToString()
    {
        var text = IsSecret ? JsonSaving.Mask
            : Parts is null ? StatePart.Literal(Value)
            : Value is StoreShape shape ? $"{shape.Name} {{ {Join(part => $"{((StateProperty)part.Key).Name} = {part.Value}")} }}"
            : $"[{Join(part => IsList || Equals(part.Key, part.Value.Value) ? $"{part.Value}" : $"{StatePart.Literal(part.Key)}: {part.Value}")}]";
        return Parts is null || text.Length <= MaxTextLength ? text : text[..MaxTextLength] + "...";

        string Join(Func<KeyValuePair<object, Snapshot>, string> show) => string.Join(", ", Parts.Take(MaxTextLength).Select(show));
    }

    /// <summary>Stands for an object that has been taken down at another place.</summary>
    private sealed record SameAs(string Path)
    {
        public override string ToString() => $"the same object as {Path}";
    }

    private sealed class Camera
    {
        private readonly Dictionary<object, string> _firstPaths = new(ReferenceEqualityComparer.Instance);
        private readonly IReadOnlySet<StateProperty> _ignored;

        public Camera(OrderedDictionary<string, StoreNode> roots, IReadOnlySet<StateProperty> ignored)
        {
            _ignored = ignored;
            foreach (var (name, root) in roots)
            {
                _firstPaths[root] = name;
            }
        }

        public Snapshot Inside(StateNode node, string path, bool isSecret)
        {
            ThreadState.Current.Retain(node);
            var parts = StatePart.Of(node).Where(part => part.Key is not StateProperty property || !_ignored.Contains(property));
            return Of(parts, (node as StoreNode)?.Shape, node.Facade is IInspectable { IsList: true }, path, isSecret);
        }

        private Snapshot Of(object? value, string path, bool isSecret)
        {
            if (StateNode.Of(value) is { } node)
            {
                return _firstPaths.TryAdd(node, path) ? Inside(node, path, isSecret) : new() { Value = new SameAs(_firstPaths[node]), IsSecret = isSecret };
            }

            return PartsOfPlain(value) is { } parts ? Of(parts, shape: null, value is not IDictionary, path, isSecret) : new() { Value = value, IsSecret = isSecret };
        }

        private Snapshot Of(IEnumerable<StatePart> parts, StoreShape? shape, bool isList, string path, bool isSecret)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var taken = parts.Select(part => KeyValuePair.Create(part.Key, Of(part.Value, isSecret ? path : path + StatePart.Accessor(part.Key), isSecret || part.IsSecret)));
            return new() { Parts = new(taken), Value = shape, IsList = isList, IsSecret = isSecret };
        }

        // Arrays and the like are equal only to themselves, so they are compared by what is in them.
        private static StatePart[]? PartsOfPlain(object? value)
        {
            try
            {
                return value switch
                {
                    IDictionary map => [.. map.Keys.Cast<object>().Select(key => new StatePart(key, map[key]))],
                    ICollection items => [.. items.Cast<object?>().Select((item, index) => new StatePart(index, item))],
                    _ => null,
                };
            }
            catch (InvalidOperationException)
            {
                // A default ImmutableArray can't be enumerated.
                return null;
            }
        }
    }
}
