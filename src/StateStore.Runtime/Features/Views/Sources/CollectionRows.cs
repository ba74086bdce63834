using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>The first stage of all the views of one collection. It follows each change while it is observed, and otherwise compares everything.</summary>
internal abstract class CollectionRows<T>(CollectionNode collection) : NumberingStage<T>(collection, source: null), ICollectionFollower
{
    /// <summary>A number for each row that grows with its place in the collection.</summary>
    protected long[] Labels = [];

    private readonly List<object> _changes = [];
    private bool _hasAllChanges;

    public sealed override int Compare(int left, int right) => Labels[left].CompareTo(Labels[right]);

    public void OnChanged(object change)
    {
        // Beyond this, comparing everything is quicker, and nothing piles up for a reader who stays away.
        if (_hasAllChanges && _changes.Count < 16 + (Count / 16))
        {
            _changes.Add(change);
        }
        else
        {
            ForgetChanges();
        }
    }

    public sealed override void OnObserved()
    {
        Debug.Assert(Collection.Follower is null, "A collection has one first stage at a time.");
        Collection.Follower = this;
        _hasAllChanges = !MustRun && FirstInput?.Version == Collection.Contents.Version;
    }

    public sealed override void OnUnobserved()
    {
        Collection.Follower = null;
        ForgetChanges();
    }

    /// <returns>False if it takes comparing everything.</returns>
    protected abstract bool TryFollow(object change);

    protected abstract void CompareAll();

    protected sealed override ExceptionDispatchInfo? Update(ThreadState thread)
    {
        Track(Collection.Contents, thread);
        var isDone = _hasAllChanges;
        _hasAllChanges = false;
        for (var i = 0; isDone && i < _changes.Count; i++)
        {
            isDone = TryFollow(_changes[i]);
        }

        _changes.Clear();
        if (!isDone)
        {
            CompareAll();
        }

        FreeVacatedRows();
        _hasAllChanges = IsObserved;
        return null;
    }

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref Labels, capacity);
    }

    private void ForgetChanges()
    {
        _changes.Clear();
        _hasAllChanges = false;
    }
}

internal abstract partial class CollectionNode
{
    private WeakReference<Stage?>? _rows;

    /// <summary>The first stage of its views, which it doesn't keep alive.</summary>
    public Stage RowsOrNew(Func<CollectionNode, Stage> create)
    {
        var rows = _rows ?? StoreNode.Publish(ref _rows, new(null));
        if (!rows.TryGetTarget(out var stage))
        {
            lock (rows)
            {
                if (!rows.TryGetTarget(out stage))
                {
                    rows.SetTarget(stage = create(this));
                }
            }
        }

        return stage;
    }
}
