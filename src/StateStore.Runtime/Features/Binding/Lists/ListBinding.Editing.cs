namespace StateStore;

// A control that edits its source takes any event during that call for the echo of its edit: a DataGrid ignores it,
// or takes its item for the new row. So exactly that event is raised during the call, and all others are posted.
internal sealed partial class ListBinding<T>
{
    public void Edit(int index, int removeCount, T[] added) => Edit(index, removeCount, added, thread =>
    {
        if (Locate(index, isGap: removeCount == 0) is >= 0 and var real)
        {
            _list.Splice(real, removeCount, added, thread);
        }
    });

    public void Clear() => Edit(0, Items.Length, [], thread => _list.Splice(0, _list.Buffer.Count, [], thread));

    private void Edit(int index, int removeCount, T[] added, Action<ThreadState> change)
    {
        if (IsBusy)
        {
            // A handler's edit waits its turn.
            using var write = _list.BeginWrite();
            change(write.Thread);
            return;
        }

        IsEditing = true;
        try
        {
            HandlerContext.RunAsListener(() => WriteAndEcho(new(_list, index, Items.Slice(index, removeCount).ToArray(), added), change));
        }
        finally
        {
            IsEditing = false;
        }
    }

    private void WriteAndEcho(ListSplice<T> shown, Action<ThreadState> change)
    {
        bool wasBehind, staysLast;
        using (var write = _list.BeginWrite())
        {
            wasBehind = IsBehind();
            change(write.Thread);
            staysLast = shown.Index == Items.Length && !Mirror.OwesReset && _recorded.Pending is [ListSplice<T> { Added.Length: 1 } real] && real.Index == _list.Buffer.Count - 1;
            if (!wasBehind)
            {
                _recorded.Pending.ForEach(Mirror.Expect);
                _recorded.Clear();
                _shownVersion = _list.Contents.Version;
            }
            else if (staysLast)
            {
                _recorded.Clear();
            }
        }

        var echo = !wasBehind ? null : staysLast ? Mirror.ShowLastItemEarly(shown) : Mirror.ShowOutOfTurn(shown);
        Raise(wasBehind ? () => Interlocked.Exchange(ref echo, null) : Mirror.Advance);
    }

    /// <summary>Where a shown item, or the gap before it, is in the real list. Negative if the item is gone.</summary>
    private int Locate(int index, bool isGap)
    {
        lock (Committed)
        {
            var found = Mirror.Follow(index, isGap, Committed);
            return found == ItemChanges.Replaced ? _list.Buffer.Items.IndexOf(Items[index], comparer: null) : found;
        }
    }
}
