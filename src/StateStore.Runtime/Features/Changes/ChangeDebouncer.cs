namespace StateStore;

/// <summary>Gathers change sets until the store has been quiet for a while. Guarded by the store's gate.</summary>
internal sealed class ChangeDebouncer(StoreNode store, Action<ChangeSet> listener, TimeSpan delay) : IDisposable
{
    private readonly EventListener<ChangeSet> _listener = new(store, listener, "a debounced OnChange listener");

    // The values replaced since anything was last added, removed or moved. Until then a path keeps its meaning.
    private readonly Dictionary<string, int> _replaced = [];
    private List<StateChange> _changes = [];
    private IActionName? _action;
    private ITimer? _timer;

    public void Add(ChangeSet set)
    {
        ITimer timer;
        using (Operation.Enter(store))
        {
            if (!_listener.IsActive)
            {
                return;
            }

            _action = _changes.Count == 0 || _action == set.Action ? set.Action : null;
            foreach (var change in set.Changes)
            {
                Add(change);
            }

            timer = _timer ??= store.Scope.TimeProvider.CreateTimer(_ => Report(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        timer.Change(delay, Timeout.InfiniteTimeSpan);
    }

    public void Dispose()
    {
        _listener.Dispose();
        using var operation = Operation.Enter(store);
        _timer?.Dispose();
        _changes = [];
    }

    private void Add(StateChange change)
    {
        store.Scope.AssertHeld();
        if (change.Record is not { Kind: ChangeKind.Replace, Old.IsCaptured: false, New.IsCaptured: false, Flaw: null })
        {
            _replaced.Clear();
        }
        else if (!_replaced.TryAdd(change.Path, _changes.Count))
        {
            var index = _replaced[change.Path];
            _changes[index] = new(_changes[index].Record.FollowedBy(change.Record), change.Place);
            return;
        }

        _changes.Add(change);
    }

    private void Report()
    {
        try
        {
            using var operation = Operation.Enter(store);
            using var work = new JsonSaving(store.Scope, StoreJsonOptions.Default);
            var changes = _changes.FindAll(change => !change.Record.IsNothing(work));
            _changes = [];
            _replaced.Clear();
            if (changes.Count > 0)
            {
                _listener.Raise(new(store, _action, changes.AsReadOnly()), operation.Thread);
            }
        }
        catch (Exception error)
        {
            // The scope has no handler for the listener's error, and on a timer's thread it would end the process.
            UnhandledErrors.Report(error);
        }
    }
}
