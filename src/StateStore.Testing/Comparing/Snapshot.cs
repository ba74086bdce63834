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

    /// <summary>Whether each part is its own key.</summary>
    public bool IsSet { get; private init; }

    public bool IsSecret { get; private init; }

    /// <summary>The stores' state under their names. Call it inside a batch, so that all are of one moment.</summary>
    public static OrderedDictionary<string, Snapshot> Take(OrderedDictionary<string, IStore> stores, IReadOnlySet<StateProperty> ignored)
    {
        var camera = new Camera(stores, ignored);
        return new(stores.Select(store => KeyValuePair.Create(store.Key, camera.Inside(store.Value, store.Key, isSecret: false))));
    }

    public bool IsSameAs(Snapshot? other) => other is not null && Equals(Value, other.Value) && IsList == other.IsList && Parts?.Count == other.Parts?.Count
        && (Parts is null || !DifferingKeys(other).Any());

    /// <summary>The keys whose parts differ, or that only one of the two has. Both must have parts.</summary>
    public IEnumerable<object> DifferingKeys(Snapshot other)
    {
        var (own, others) = (Parts!, other.Parts!);
        var extra = others.Keys.Where(key => !own.ContainsKey(key)).ToList();
        foreach (var (key, part) in own)
        {
            if (!(others.TryGetValue(key, out var counterpart) ? part.IsSameAs(counterpart) : TakeTwin(part)))
            {
                yield return key;
            }
        }

        foreach (var key in extra)
        {
            yield return key;
        }

        // The description and the step each make their own store to add to a set, so those are paired by their state.
        bool TakeTwin(Snapshot item)
        {
            var index = IsSet && other.IsSet && item.Parts is not null ? extra.FindIndex(key => item.IsSameAs(others[key])) : -1;
            if (index >= 0)
            {
                extra.RemoveAt(index);
            }

            return index >= 0;
        }
    }

    public override string ToString()
    {
        var text = IsSecret ? DisplayText.Mask
            : Parts is null ? StatePart.Literal(Value)
            : Value is StoreShape shape ? $"{shape.Name} {{ {Join(part => $"{StatePart.Accessor(part.Key)[1..]} = {part.Value}")} }}"
            : $"[{Join(part => IsList || IsSet ? $"{part.Value}" : $"{StatePart.Literal(part.Key)}: {part.Value}")}]";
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

        public Camera(OrderedDictionary<string, IStore> roots, IReadOnlySet<StateProperty> ignored)
        {
            _ignored = ignored;
            foreach (var (name, root) in roots)
            {
                _firstPaths[root] = name;
            }
        }

        public Snapshot Inside(object node, string path, bool isSecret)
        {
            var parts = StatePart.Of(node)!.Where(part => part.Key is not StateProperty property || !_ignored.Contains(property));
            return Of([.. parts], (node as IGeneratedStore)?.Shape, node is System.Collections.IList and not IStore, path, isSecret);
        }

        private Snapshot Of(object? value, string path, bool isSecret)
        {
            if (value is (IGeneratedStore or ITrackedCollection) and var node)
            {
                return _firstPaths.TryAdd(node, path) ? Inside(node, path, isSecret) : new() { Value = new SameAs(_firstPaths[node]), IsSecret = isSecret };
            }

            return PlainCollections.Open(value) is var (parts, isList) ? Of(parts, shape: null, isList, path, isSecret) : new() { Value = value, IsSecret = isSecret };
        }

        private Snapshot Of(StatePart[] parts, StoreShape? shape, bool isList, string path, bool isSecret)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var taken = parts.Select(part => KeyValuePair.Create(part.Key, Of(part.Value, isSecret ? path : path + StatePart.Accessor(part.Key), isSecret || part.IsSecret)));
            var isSet = !isList && Array.TrueForAll(parts, part => Equals(part.Key, part.Value));
            return new() { Parts = new(taken), Value = shape, IsList = isList, IsSet = isSet, IsSecret = isSecret };
        }
    }
}
