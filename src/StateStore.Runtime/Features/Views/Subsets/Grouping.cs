using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>One row for each key, in the order of their first rows. Its values are the public objects of the groups.</summary>
internal sealed class Grouping<TKey, T, TGroup> : NumberingStage<TGroup>
{
    private readonly RankedRows<T> _rows;
    private readonly Stage<TKey> _keys;
    private readonly Func<Stage<T>, TKey, TGroup> _present;
    private readonly Dictionary<NullableKey, Group<TKey, T>> _byKey;
    private readonly List<Group<TKey, T>> _touched = [];
    private Group<TKey, T>?[] _bySourceRow = [];
    private (Group<TKey, T>? Group, TKey ShownKey)[] _byOwnRow = [];
    private long _seen;

    /// <param name="rows">The rows to group.</param>
    /// <param name="keys">The key of each of those.</param>
    /// <param name="comparer">Compares keys.</param>
    /// <param name="present">Makes the public object of a group.</param>
    public Grouping(RankedRows<T> rows, Stage<TKey> keys, IEqualityComparer<TKey>? comparer, Func<Stage<T>, TKey, TGroup> present)
        : base(rows.Collection, keys) => (_rows, _keys, _present, _byKey) = (rows, keys, present, new(new KeyComparer(comparer ?? EqualityComparer<TKey>.Default)));

    public override int Compare(int left, int right) => _rows.Compare(_byOwnRow[left].Group!.First, _byOwnRow[right].Group!.First);

    // A group is a view, which a deep watcher follows by itself.
    public override object? Unpack(TGroup value) => value;

    protected override ExceptionDispatchInfo? Update(ThreadState thread)
    {
        if (ReadAsInput(_keys, thread) is { } error)
        {
            return error;
        }

        if (_bySourceRow.Length < _keys.Capacity)
        {
            Array.Resize(ref _bySourceRow, _keys.Capacity);
        }

        foreach (var row in _keys.ChangedSince(_seen))
        {
            Touch(_bySourceRow[row])?.Unrank(row);
        }

        foreach (var row in _keys.ChangedSince(_seen))
        {
            Regroup(row);
        }

        Publish(thread);
        _seen = _keys.Clock;
        FreeVacatedRows();
        return null;
    }

    protected override void Forget(int row)
    {
        // It was hashed when it was added, so this doesn't throw.
        _byKey.Remove(new(_byOwnRow[row].Group!.GroupKey));
        _byOwnRow[row] = default;
    }

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref _byOwnRow, capacity);
    }

    private void Regroup(int row)
    {
        var group = _keys.Has(row) ? Touch(GroupFor(_keys[row])) : null;
        if (group != _bySourceRow[row])
        {
            _bySourceRow[row]?.Remove(row);
            _bySourceRow[row] = group;
        }

        group?.Add(row);
    }

    private Group<TKey, T> GroupFor(TKey key)
    {
        if (!_byKey.TryGetValue(new(key), out var group))
        {
            _byKey[new(key)] = group = new(_rows, this, key, NewRow());
            _byOwnRow[group.RowInGrouping].Group = group;
        }

        return group;
    }

    private Group<TKey, T>? Touch(Group<TKey, T>? group)
    {
        if (group is { IsTouched: false })
        {
            group.IsTouched = true;
            _touched.Add(group);
        }

        return group;
    }

    private void Publish(ThreadState thread)
    {
        foreach (var group in _touched)
        {
            Place(group);
            group.IsTouched = false;
            group.Publish(thread);
        }

        if (_touched.Count > 0 && ReadsOtherScopes)
        {
            // Nothing was written in this scope, so the unobserved readers of those groups would take themselves for fresh.
            thread.NextChange(Home.Scope);
        }

        if (!Home.Scope.Notifications.IsEmpty)
        {
            thread.Notify(Home.Scope);
        }

        _touched.Clear();
    }

    private void Place(Group<TKey, T> group)
    {
        var (row, first) = (group.RowInGrouping, group.FindFirst());
        if (first == NoRow)
        {
            Vacate(row);
        }
        else if (!Has(row) || first != group.First || _keys.HasChangedSince(first, _seen))
        {
            // As in LINQ, the key is that of the first row. Only a comparer of the user's can make that another one.
            ref var shownKey = ref _byOwnRow[row].ShownKey;
            if (Values[row] is null || !EqualityComparer<TKey>.Default.Equals(shownKey, _keys[first]))
            {
                Values[row] = _present(group, shownKey = _keys[first]);
            }

            Show(row);
        }

        group.First = first;
    }

    private readonly struct NullableKey(TKey key)
    {
        public TKey Key => key;
    }

    private sealed class KeyComparer(IEqualityComparer<TKey> comparer) : IEqualityComparer<NullableKey>
    {
        public bool Equals(NullableKey x, NullableKey y) => comparer.Equals(x.Key, y.Key);

        public int GetHashCode(NullableKey obj) => obj.Key is null ? 0 : comparer.GetHashCode(obj.Key);
    }
}
