namespace StateStore.DevTools;

/// <summary>
/// Takes entries into the history in the order they committed. An entry takes its place at the commit,
/// and is complete once its thread holds no gate, when every store it changed has been added and the filter can run.
/// </summary>
internal sealed class EntryQueue(Timeline timeline, Func<string, bool>? filter)
{
    private readonly Lock _sync = new();
    private readonly Queue<PendingEntry> _waiting = new();
    private readonly Dictionary<Commit, PendingEntry> _byCommit = [];
    private OrderedDictionary<string, StoreImage> _state = [];

    /// <summary>The entry of a transaction that this thread has just committed.</summary>
    public PendingEntry OfCommit(Commit commit)
    {
        lock (_sync)
        {
            if (!_byCommit.TryGetValue(commit, out var entry))
            {
                _waiting.Enqueue(_byCommit[commit] = entry = new());
                ThreadState.Current.RunOutsideGates(() => Complete(entry, commit));
            }

            return entry;
        }
    }

    /// <summary>Adds an entry that is no transaction. If it has images, call it with the gate they were taken under.</summary>
    public void Add(PendingEntry entry)
    {
        lock (_sync)
        {
            _waiting.Enqueue(entry);
        }

        ThreadState.Current.RunOutsideGates(() => Complete(entry, commit: default));
    }

    private void Complete(PendingEntry entry, Commit commit)
    {
        try
        {
            entry.IsHidden |= entry.Heading is not { } heading || filter?.Invoke(heading.Name) == false;
        }
        catch (Exception error)
        {
            timeline.ShowError($"The filter failed. {error.Message}");
        }

        lock (_sync)
        {
            entry.IsComplete = true;
            _byCommit.Remove(commit);
            while (_waiting.TryPeek(out var next) && next.IsComplete)
            {
                Apply(_waiting.Dequeue());
            }
        }
    }

    private void Apply(PendingEntry entry)
    {
        var hasChanged = false;
        _state = entry.Images.Count == 0 ? _state : new(_state);
        foreach (var (name, image) in entry.Images)
        {
            hasChanged |= image is null || !image.Json.AsSpan().SequenceEqual(_state.GetValueOrDefault(name)?.Json);
            if (image is null)
            {
                _state.Remove(name);
            }
            else
            {
                _state[name] = image;
            }
        }

        if (entry.Restart is { } entries)
        {
            timeline.Replace(entries.DefaultIfEmpty(new("{}"u8.ToArray(), entry.Timestamp, _state)));
        }
        else if (!entry.IsHidden && (hasChanged || entry.HasActions))
        {
            timeline.Add(new(entry.ActionJson(), entry.Timestamp, _state));
        }
    }
}
