namespace StateStore.DevTools;

/// <summary>Takes an image of each covered store as a transaction that changed it commits. By the time listeners run, the state may have moved on.</summary>
internal sealed class StoreFollower : IDisposable
{
    private readonly Coverage _coverage;
    private readonly StepQueue _steps;
    private readonly ActionObserver[] _actions;

    // Replaced, and never changed, with the gate of the nearest scope held.
    private volatile Recorder[] _recorders = [];
    private bool _isDisposed;

    public StoreFollower(Coverage coverage, StepQueue steps)
    {
        (_coverage, _steps) = (coverage, steps);
        _actions = Array.ConvertAll(coverage.Scopes, scope => new ActionObserver(scope, this, steps));
        using var operation = Operation.Enter(Nearest.Home);
        foreach (var (scope, actions) in coverage.Scopes.Zip(_actions))
        {
            scope.Middleware.Insert(0, actions);
            scope.Stores.Changed += Update;
        }

        Update();
        steps.Add(new() { Restart = [] });
    }

    /// <summary>Marks the session's own loads, which are no entries.</summary>
    public ChangeOrigin Origin { get; } = new("Time travel") { IsSaved = false, IsUndoable = false };

    public SecretKeeper Secrets { get; } = new();

    private StoreScope Nearest => _coverage.Scopes[0];

    /// <summary>Each store, with its state when it was first seen.</summary>
    public IEnumerable<(string Name, StoreNode Node, StoreImage First)> Stores => _recorders.Select(recorder => (recorder.Name, recorder.Store, recorder.First));

    /// <summary>The stores' names, listed for a message.</summary>
    public string Names => string.Join(", ", _recorders.Select(recorder => recorder.Name));

    /// <summary>The name of the call's store, as the state has it, and of the action.</summary>
    public string NameOf(ActionContext call) => $"{Array.Find(_recorders, recorder => recorder.Store == call.Node)?.Name ?? call.StoreName}/{call.ActionName}";

    public bool Includes(StoreNode store) => _coverage.Includes(store);

    public void Dispose()
    {
        using var operation = Operation.Enter(Nearest.Home);
        _isDisposed = true;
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
        var wanted = StoreLabels.Of(_isDisposed ? [] : _coverage.Entries);
        foreach (var gone in _recorders.Where(recorder => wanted.GetValueOrDefault(recorder.Name) != recorder.Store))
        {
            using var inner = Operation.Enter(gone.Store);
            TreeTracker.Of(gone.Store).Remove(gone);
            _recorders = Array.FindAll(_recorders, other => other != gone);
            _steps.Add(new() { Write = new(gone.Name, "removed"), IsHidden = _isDisposed, Images = { [gone.Name] = null } });
        }

        foreach (var (name, store) in wanted.Where(store => !Array.Exists(_recorders, recorder => recorder.Name == store.Key)))
        {
            using var inner = Operation.Enter(store);
            var recorder = new Recorder(name, store, this);
            _recorders = [.. _recorders, recorder];
            _steps.Add(new() { Write = new(name, "added"), Images = { [name] = recorder.First } });
        }
    }

    private sealed class Recorder(string name, StoreNode store, StoreFollower follower) : ChangeRecorder(store)
    {
        public string Name => name;

        public StoreImage First { get; } = StoreImage.Take(store, follower.Secrets);

        protected override void OnCommitted(ChangeRecord[] records, ThreadState thread)
        {
            var scope = Store.Scope;
            var step = follower._steps.OfCommit(thread);
            step.Action ??= Array.Find(follower._actions, actions => actions.Scope == scope)?.OfCommit(thread)
                ?? (scope.Journal.Action is { } action ? new(action.FullName) : null);
            step.Write ??= records[0].Origin is { } origin ? new(name, origin.Name.ToLowerInvariant()) : new(name + SharedPath(records), "write");
            step.IsHidden |= records[0].Origin == follower.Origin;

            // Writing JSON runs the app's converters and getters, which must not find a journal that is half committed.
            var committing = scope.Journal;
            scope.Journal = new();
            step.Images[name] = StoreImage.Take(Store, follower.Secrets);
            scope.Journal = committing;
        }

        /// <summary>The longest path that all the changes are at or below.</summary>
        private static string SharedPath(ChangeRecord[] records) => string.Join('/', records
            .Select(record => record.Places is [var place, ..] ? new StateChange(record, place).Path.Split('/') : [])
            .Aggregate((shared, next) => [.. shared.Zip(next).TakeWhile(pair => pair.First == pair.Second).Select(pair => pair.First)]));
    }
}
