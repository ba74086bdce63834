namespace StateStore;

/// <summary>
/// One <c>OnAnyChange</c> listener. A scope doesn't know its stores, so each is followed from the first write that no followed store covers.
/// Only the stores refer to their followers, so none is kept alive. Guarded by the scope's gate.
/// </summary>
internal sealed class ScopeSubscription : IEditRecorder, IDisposable
{
    private readonly StoreScope _scope;
    private readonly EventListener<CommittedChanges> _listener;
    private readonly Func<Edit, ThreadState, bool>? _wants;
    private int _followerCount;

    public ScopeSubscription(StoreScope scope, Action<ChangeSet> listener, Func<Edit, ThreadState, bool>? wants = null)
    {
        using var operation = Operation.Enter(scope.Home);
        scope.ThrowIfDisposed();
        (_scope, _wants) = (scope, wants);
        _listener = new(scope.Home, Tell, "an OnAnyChange listener");
        scope.AddRecorder(this);

        void Tell(CommittedChanges committed)
        {
            if (committed.Set is { } set)
            {
                listener(set);
            }
        }
    }

    public void Record(Edit edit, ThreadState thread)
    {
        if (!_listener.IsActive || FollowersOver(edit.Node).Any())
        {
            return;
        }

        // The registered stores go first, since a path from one of those says more.
        var holder = edit.Node;
        for (var climbs = 0; holder is CollectionNode collection && climbs < 100; climbs++)
        {
            holder = collection.FirstHolder;
        }

        foreach (var store in _scope.Stores.OwnEntries.Select(entry => StoreNode.Of(entry.Store)).Append(holder as StoreNode))
        {
            if (store?.Scope == _scope && !FollowersOver(store).Any())
            {
                _ = new Follower(store, this);
            }
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        using var operation = Operation.Enter(_scope.Home);
        _scope.RemoveRecorder(this);
    }

    private IEnumerable<Follower> FollowersOver(StateNode node) =>
        (node.Trees ?? []).SelectMany(tree => tree.Recorders).OfType<Follower>().Where(follower => follower.Subscription == this);

    private sealed class Follower(StoreNode store, ScopeSubscription subscription) : ChangeRecorder(store)
    {
        private readonly int _number = subscription._followerCount++;

        public ScopeSubscription Subscription => subscription;

        protected override object? AuthorOf(Edit edit, ThreadState thread)
        {
            if (!subscription._listener.IsActive || Store.Scope != subscription._scope)
            {
                Tree.Remove(this);
                return null;
            }

            return subscription.FollowersOver(Store).Any(IsOutranked) || subscription._wants?.Invoke(edit, thread) == false ? null : this;
        }

        protected override void OnCommitted(List<ChangeRecord> records, Commit commit, ThreadState thread) =>
            subscription._listener.Raise(new(Store, commit.Action, [.. records]), thread, about: Store);

        // A store that has turned out to be inside another is left to that one. Of two that hold each other, the first stays.
        private bool IsOutranked(Follower outer) => outer != this && (outer._number < _number || Array.IndexOf(outer.Store.Trees!, Tree) < 0);
    }
}
