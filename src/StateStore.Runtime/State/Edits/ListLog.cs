namespace StateStore;

/// <summary>Every committed edit of a list since one writer first changed it, which is what it takes to revert that writer's edits alone.</summary>
internal abstract class ListLog
{
    public abstract void Add(ListEdit edit, bool isOwn);

    /// <summary>Takes back the writer's edits and leaves everyone else's. Call it inside a transaction.</summary>
    public abstract void RevertOwn(ThreadState thread);

    /// <summary>After that, edits that lead from the list as the log began to the list as it is now. They are for other logs, and can't be applied.</summary>
    public abstract IEnumerable<ListEdit> Remainder();

    /// <summary>Keeps a log of one writer in proportion to the list. Call it when the log has every edit.</summary>
    public abstract void CondenseIfLong();
}

/// <inheritdoc/>
internal sealed class ListLog<T>(ListNode<T> list) : ListLog
{
    private readonly List<(ListEdit<T> Edit, bool IsOwn)> _edits = [];
    private ListReplay<T>? _replay;
    private int _condenseAt = CommitBuffer.LongRun;

    public override void Add(ListEdit edit, bool isOwn) => _edits.Add(((ListEdit<T>)edit, isOwn));

    public override void RevertOwn(ThreadState thread)
    {
        if (_edits.TrueForAll(entry => entry.IsOwn))
        {
            for (var i = _edits.Count - 1; i >= 0; i--)
            {
                _edits[i].Edit.Revert(thread);
            }

            return;
        }

        var growth = 0;
        _edits.ForEach(entry => growth += entry.Edit.Added.Length - entry.Edit.Removed.Length);
        _replay = new ListReplay<T>(list.Buffer.Count - growth);
        _edits.ForEach(entry => _replay.Play(entry.Edit, entry.IsOwn));
        _replay.RevertOwn(list, thread);
    }

    public override IEnumerable<ListEdit> Remainder() => _replay?.Remainder(list) ?? [];

    public override void CondenseIfLong()
    {
        if (_edits.Count >= _condenseAt)
        {
            var start = _edits.FindLastIndex(entry => !entry.IsOwn) + 1;
            var fewer = Edit.Condense(_edits[start..].Select(entry => entry.Edit));
            _edits.RemoveRange(start, _edits.Count - start);
            fewer.ForEach(edit => Add((ListEdit)edit, isOwn: true));
            _condenseAt = Math.Max(CommitBuffer.LongRun, 2 * _edits.Count);
        }
    }
}
