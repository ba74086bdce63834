using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>
/// Ranked rows for one binding. Nobody else brings them up to date, so they never show what a transaction did and took back.
/// </summary>
internal sealed class FollowedRows<T>(Stage<T> source) : RankedRows<T>(source), IFollowedItems<T>
{
    // Null also at first, since whoever starts to follow copies the items.
    private List<ItemChange<T>>? _changes;

    ScopeMember IFollowedItems<T>.Home => Home;

    public ExceptionDispatchInfo? CatchUp(ThreadState thread) => ReadFromOutside(thread);

    public T[] ToArray() => CopyItems();

    public List<ItemChange<T>>? TakeChanges()
    {
        var changes = _changes;
        _changes = [];
        return changes;
    }

    protected override void OnChanged(List<FormerRow<T>> former)
    {
        if (_changes is not null && !RowChanges.TryDescribe(this, former, _changes))
        {
            _changes = null;
        }
    }
}
