using System.Collections;

namespace StateStore.CompilerServices;

/// <summary>The public properties of a store class that are computed from state and have no side effects. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ComputedProperties
{
    // An iterator may be endless.
    private const int MaxItemsFollowed = 1_000_000;

    internal ComputedProperties()
    {
    }

    /// <summary>Each is a selector that only <c>PropertyChanged</c> reads.</summary>
    internal List<SelectorProperty> All { get; } = [];

    /// <summary>Lists a property, in place of an inherited one of its name.</summary>
    public void Add<T>(SelectorProperty<T> property)
    {
        Remove(property.Name);
        All.Add(typeof(T).IsInterface ? FollowItems(property) : property);
    }

    /// <summary>Takes out an inherited property that a derived class has turned into something else.</summary>
    public void Remove(string name) => All.RemoveAll(property => property.Name == name);

    // A query or an iterator reads state only as it is enumerated. Both are their own enumerators.
    private static SelectorProperty<object?> FollowItems<T>(SelectorProperty<T> property) => new(property.Name, store =>
    {
        object? value = ((Selector<T>)property.CreateSource(StoreNode.Of(store))).Read();
        return value is IEnumerable items and IEnumerator ? items.Cast<object?>().Take(MaxItemsFollowed).ToArray() : value;
    })
    { Comparer = ItemsComparer.Instance, DeclaredType = typeof(T) };
}
