using System.Collections;
using System.Runtime.InteropServices;

namespace StateStore;

/// <summary>
/// Compares sequences by their items, in order, so that a new list of the same items is no change. Items are compared as state is:
/// stores by identity, and anything else with <c>Equals</c>. A tracked collection or live view equals only itself, since two that have the same items now may change separately.
/// </summary>
/// <remarks>Name it in <see cref="SelectorAttribute.Comparer"/>, or give <see cref="Instance"/> to <c>Watch</c> or <c>Select</c>.</remarks>
// With two interfaces it takes no part in type inference. With one, a listener would get an IEnumerable in place of its list.
public sealed class ItemsComparer : IEqualityComparer<IEnumerable?>, IEqualityComparer<object?>
{
    private ItemsComparer()
    {
    }

    /// <summary>The comparer for any array, list or other sequence that is a reference type.</summary>
    public static ItemsComparer Instance { get; } = new();

    /// <summary>A comparer for one type of sequence, which may be a struct such as <c>ImmutableArray&lt;T&gt;</c>. It boxes no items.</summary>
    /// <typeparam name="TItems">The type of the sequence.</typeparam>
    /// <typeparam name="TItem">The type of its items.</typeparam>
    /// <param name="itemComparer">Compares two items in place of the default.</param>
    public static IEqualityComparer<TItems> For<TItems, TItem>(IEqualityComparer<TItem>? itemComparer = null)
        where TItems : IEnumerable<TItem>? => new Typed<TItems, TItem>(itemComparer);

    bool IEqualityComparer<IEnumerable?>.Equals(IEnumerable? x, IEnumerable? y) => AreEqual(x, y);

    bool IEqualityComparer<object?>.Equals(object? x, object? y) => AreEqual(x, y);

    int IEqualityComparer<IEnumerable?>.GetHashCode(IEnumerable obj) => HashOf(obj);

    int IEqualityComparer<object?>.GetHashCode(object obj) => HashOf(obj);

    private static bool AreEqual(object? left, object? right) =>
        StateEquality.AreEqual(left, right) || (ItemsOf(left) is { } first && ItemsOf(right) is { } second && HaveSameItems(first, second, comparer: null));

    private static int HashOf(object value) => ItemsOf(value)?.Count() ?? value.GetHashCode();

    private static IEnumerable<object?>? ItemsOf(object? value) => value is IEnumerable items and not (ITrackedCollection or IDerivedCollection or IStore) ? items.Cast<object?>() : null;

    private static bool HaveSameItems<T>(IEnumerable<T> left, IEnumerable<T> right, IEqualityComparer<T>? comparer)
    {
        if (TryGetSpan(left, out var first) && TryGetSpan(right, out var second))
        {
            var same = first.Length == second.Length;
            for (var i = 0; same && i < first.Length; i++)
            {
                same = StateEquality.AreEqual(first[i], second[i], comparer);
            }

            return same;
        }

        using var others = right.GetEnumerator();
        foreach (var item in left)
        {
            if (!others.MoveNext() || !StateEquality.AreEqual(item, others.Current, comparer))
            {
                return false;
            }
        }

        return !others.MoveNext();
    }

    private static bool TryGetSpan<T>(IEnumerable<T> items, out ReadOnlySpan<T> span)
    {
        span = items is List<T> list ? CollectionsMarshal.AsSpan(list) : new ReadOnlySpan<T>(items as T[]);
        return items is List<T> or T[];
    }

    private sealed class Typed<TItems, TItem>(IEqualityComparer<TItem>? itemComparer) : IEqualityComparer<TItems>
        where TItems : IEnumerable<TItem>?
    {
        public bool Equals(TItems? x, TItems? y) => StateEquality.AreEqual(x, y) || (HasItems(x) && HasItems(y) && HaveSameItems(x, y, itemComparer));

        public int GetHashCode([DisallowNull] TItems obj) => HasItems(obj) ? obj.Count() : 0;

        // The default of a struct such as ImmutableArray stands for null, and throws when it is enumerated.
        private static bool HasItems([NotNullWhen(true)] TItems? items) => !StateEquality.AreEqual(items, default) && items is not (null or ITrackedCollection or IDerivedCollection or IStore);
    }
}
