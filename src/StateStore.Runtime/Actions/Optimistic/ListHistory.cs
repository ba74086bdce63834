namespace StateStore;

/// <summary>Every committed edit of a list since an optimistic attempt first changed it.</summary>
internal abstract class ListHistory
{
    public abstract void Add(ListEdit edit, bool isOwn);

    /// <summary>Takes back the attempt's edits and leaves everyone else's. Call it inside a transaction.</summary>
    public abstract void UndoOwnEdits(ThreadState thread);
}

/// <inheritdoc/>
internal sealed class ListHistory<T>(ListNode<T> list) : ListHistory
{
    private readonly List<(ListEdit<T> Edit, bool IsOwn)> _edits = [];

    public override void Add(ListEdit edit, bool isOwn) => _edits.Add(((ListEdit<T>)edit, isOwn));

    public override void UndoOwnEdits(ThreadState thread)
    {
        if (_edits.TrueForAll(entry => entry.IsOwn))
        {
            for (var i = _edits.Count - 1; i >= 0; i--)
            {
                _edits[i].Edit.Inverse().Apply(thread);
            }

            return;
        }

        var growth = 0;
        _edits.ForEach(entry => growth += entry.Edit.Added.Length - entry.Edit.Removed.Length);
        var replay = new ListReplay<T>(list.Buffer.Count - growth);
        _edits.ForEach(entry => replay.Play(entry.Edit, entry.IsOwn));
        replay.UndoOwn(list, thread);
    }
}
