namespace StateStore;

/// <summary>One <c>OnChange</c> listener, and the stores it follows. Guarded by the gate of its home.</summary>
internal sealed class ChangeSubscription : IDisposable
{
    private readonly ScopeMember _home;
    private readonly EventListener<CommittedChanges> _listener;
    private readonly HashSet<StoreNode> _stores = [];
    private StoreRegistry? _registry;
    private IDisposable? _withScope;

    private ChangeSubscription(ScopeMember home, Action<ChangeSet> listener, string path)
    {
        _home = home;
        _listener = new(home, Tell, "an OnChange listener");

        void Tell(CommittedChanges committed)
        {
            if (committed.Set?.At(path) is { } set)
            {
                listener(set);
            }
        }
    }

    public static ChangeSubscription ToStore(StoreNode store, Action<ChangeSet> listener, string path)
    {
        using var operation = Operation.Enter(store);
        operation.Scope.ThrowIfDisposed();
        var subscription = new ChangeSubscription(store, listener, path);
        subscription.FollowOnly([store]);
        return subscription;
    }

    public static ChangeSubscription ToRegistry(StoreScope scope, Action<ChangeSet> listener)
    {
        using var operation = Operation.Enter(scope.Home);
        scope.ThrowIfDisposed();
        var subscription = new ChangeSubscription(scope.Home, listener, path: "") { _registry = scope.Stores };
        scope.Stores.Changed += subscription.FollowRegistry;
        subscription._withScope = scope.OnDispose(subscription.Dispose);
        subscription.FollowRegistry();
        return subscription;
    }

    /// <summary>Called as a followed store commits, with that store's gate held.</summary>
    public void Raise(CommittedChanges committed, ThreadState thread)
    {
        committed.Store.Scope.AssertHeld();
        if (committed.Store.Scope == _home.Scope)
        {
            _listener.Raise(committed, thread, about: committed.Store);
        }
        else
        {
            thread.Tell(_home, new Forwarded(_listener, committed));
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        using var operation = Operation.Enter(_home);
        _registry?.Changed -= FollowRegistry;
        _registry = null;
        _withScope?.Dispose();
        FollowOnly([]);
    }

    private void FollowRegistry()
    {
        using var operation = Operation.Enter(_home);
        FollowOnly([.. (_registry?.OwnEntries ?? []).Select(entry => StoreNode.Of(entry.Store))]);
    }

    private void FollowOnly(HashSet<StoreNode> wanted)
    {
        _home.Scope.AssertHeld();
        foreach (var store in _stores.Except(wanted).ToList())
        {
            using var operation = Operation.Enter(store);
            ChangeFeed.Of(store).Remove(this);
            _stores.Remove(store);
        }

        foreach (var store in wanted.Except(_stores).ToList())
        {
            using var operation = Operation.Enter(store);
            ChangeFeed.Of(store).Add(this);
            _stores.Add(store);
        }
    }

    private sealed class Forwarded(EventListener<CommittedChanges> listener, CommittedChanges committed) : IScopeMessage
    {
        public void Receive(ThreadState thread) => listener.Raise(committed, thread);
    }
}
