namespace StateStore;

/// <summary>
/// The paths written since the last save. It hears of them as they commit, where a listener might be held back
/// or posted, and so miss a load or the end of the scope. The store's gate must be held for all of it.
/// </summary>
internal sealed class UnsavedChanges(StoreNode store, StateSerializer serializer, Action<ThreadState> onChanged) : ChangeRecorder(store)
{
    private readonly HashSet<string> _beingSaved = [];
    private readonly HashSet<string> _newer = [];

    public IEnumerable<string> Paths => _beingSaved.Concat(_newer);

    /// <summary>If the save fails, its paths simply stay.</summary>
    public void BeginSave()
    {
        _beingSaved.UnionWith(_newer);
        Forget(_newer);
    }

    /// <returns>Whether anything has changed since <see cref="BeginSave"/>.</returns>
    public bool EndSave()
    {
        Forget(_beingSaved);
        return _newer.Count > 0;
    }

    public void Stop() => Tracker.Remove(this);

    protected override object? AuthorOf(ThreadState thread) => thread.Origin == serializer.Origin || thread.Origin is { IsSaved: false } ? null : this;

    protected override void OnCommitted(ChangeRecord[] records, ThreadState thread)
    {
        var isChanged = false;
        foreach (var record in records)
        {
            foreach (var place in record.Places)
            {
                var change = new StateChange(record, place);
                if (serializer.IsSaved(change))
                {
                    _newer.Add(record.IsOfArray ? place.Path : change.Path);
                    isChanged = true;
                }
            }
        }

        if (isChanged)
        {
            onChanged(thread);
        }
    }

    private static void Forget(HashSet<string> paths)
    {
        paths.Clear();
        paths.TrimExcess();
    }
}
