namespace StateStore.DevTools;

/// <summary>Takes an image of each covered store as a transaction that changed it commits. By the time listeners run, the state may have moved on.</summary>
internal sealed class StoreFollower : IDisposable
{
    private readonly Coverage _coverage;
    private readonly EntryQueue _entries;
    private readonly CallFollower[] _actions;
    private readonly IDisposable _warnings;

    // Replaced, and never changed, with the gate of the nearest scope held.
    private volatile Recorder[] _recorders = [];
    private bool _isDisposed;

    public StoreFollower(Coverage coverage, EntryQueue entries)
    {
        (_coverage, _entries) = (coverage, entries);
        _actions = Array.ConvertAll(coverage.Scopes, scope => new CallFollower(scope, this, entries));
        _warnings = Nearest.OnWarning(_actions[0].Show);
        using var operation = Operation.Enter(Nearest.Home);
        foreach (var (scope, actions) in coverage.Scopes.Zip(_actions))
        {
            scope.Middleware.Insert(0, actions);
            scope.Stores.Changed += Update;
        }

        Update();
        entries.Add(new() { Restart = [] });
    }

    /// <summary>Marks the session's own loads, which are no entries.</summary>
    public ChangeOrigin Origin { get; } = new("Time travel") { TriggersSave = false, Undo = UndoMode.ClearHistory };

    public SecretKeeper Secrets { get; } = new();

    private StoreScope Nearest => _coverage.Scopes[0];

    /// <summary>Each store, with its state when it was first seen.</summary>
    public IEnumerable<(string Name, IStore Store, StoreImage First)> Stores => _recorders.Select(recorder => (recorder.Name, recorder.Store, recorder.First));

    /// <summary>The stores' names, listed for a message.</summary>
    public string Names => string.Join(", ", _recorders.Select(recorder => recorder.Name));

    /// <summary>The name of the call's store, as the state has it, and of the action.</summary>
    public string NameOf(ActionContext call) => $"{Array.Find(_recorders, recorder => ReferenceEquals(recorder.Store, call.Store))?.Name ?? call.StoreName}/{call.ActionName}";

    /// <summary>Whether the store's actions are shown even when they change nothing.</summary>
    public bool Includes(IStore store) => _coverage.Only is null || Array.Exists(_recorders, recorder => recorder.Listener.Covers(store));

    public void Dispose()
    {
        using var operation = Operation.Enter(Nearest.Home);
        _isDisposed = true;
        _warnings.Dispose();
        foreach (var (scope, actions) in _coverage.Scopes.Zip(_actions))
        {
            scope.Middleware.Remove(actions);
            scope.Stores.Changed -= Update;
        }

        Update();
    }

    private void Update()
    {
        using var operation = Operation.Enter(Nearest.Home);
        var wanted = _isDisposed ? [] : _coverage.Stores;
        foreach (var gone in _recorders.Where(recorder => !ReferenceEquals(wanted.GetValueOrDefault(recorder.Name), recorder.Store)))
        {
            using var inner = Operation.Enter(StoreNode.Of(gone.Store));
            gone.Listener.Dispose();
            _recorders = Array.FindAll(_recorders, other => other != gone);
            _entries.Add(new() { Write = new(gone.Name, "removed"), IsHidden = _isDisposed, Images = { [gone.Name] = null } });
        }

        foreach (var (name, store) in wanted.Where(store => !Array.Exists(_recorders, recorder => recorder.Name == store.Key)))
        {
            using var inner = Operation.Enter(StoreNode.Of(store));
            var recorder = new Recorder(name, store, this);
            _recorders = [.. _recorders, recorder];
            _entries.Add(new() { Write = new(name, "added"), Images = { [name] = recorder.First } });
        }
    }

    private void OnCommitted(Recorder recorder, List<List<StateChange>> writes, Commit commit)
    {
        var (name, origin) = (recorder.Name, writes[0][0].Origin);
        var entry = _entries.OfCommit(commit);
        entry.Action ??= Array.Find(_actions, actions => actions.Scope == recorder.Store.GetScope())?.OfCommit(commit)
            ?? (commit.Action is { } action ? new(action.FullName) : null);
        entry.Write ??= origin is not null ? new(name, origin.Name.ToLowerInvariant()) : new(name + SharedPath(writes), "write");
        entry.IsHidden |= origin == Origin;
        entry.Images[name] = StoreImage.Take(recorder.Store, Secrets);
    }

    /// <summary>The longest path that all the writes are at or below.</summary>
    private static string SharedPath(List<List<StateChange>> writes) => string.Join('/', writes
        .Select(places => places[0].Path.Split('/'))
        .Aggregate((shared, next) => [.. shared.Zip(next).TakeWhile(pair => pair.First == pair.Second).Select(pair => pair.First)]));

    private sealed class Recorder
    {
        public Recorder(string name, IStore store, StoreFollower follower)
        {
            (Name, Store, First) = (name, store, StoreImage.Take(store, follower.Secrets));
            Listener = new(store, static _ => true, (writes, commit) => follower.OnCommitted(this, writes, commit));
        }

        public string Name { get; }

        public IStore Store { get; }

        public StoreImage First { get; }

        public CommitListener Listener { get; }
    }
}
