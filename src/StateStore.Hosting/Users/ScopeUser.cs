using System.Collections.Immutable;

namespace StateStore.Hosting;

/// <summary>The user of a container scope, and the stores that follow that user. A UI that can tell who it is calls <see cref="Set"/>.</summary>
internal sealed class ScopeUser(StoreScope scope)
{
    private ImmutableArray<UserStore> _stores = [];

    // Null while it is not known.
    private UserIdentity? _current;

    // Null until a user who was signed in has left. A guest's actions may go on to write for the user who signs in.
    private volatile Action<IStore>? _guard;

    /// <param name="store">A new store.</param>
    /// <param name="construct">Constructs another like it, for the given scope.</param>
    public void Add(IStore store, Func<StoreScope, IStore> construct)
    {
        var added = new UserStore(store, construct, Volatile.Read(ref _current));
        ImmutableInterlocked.Update(ref _stores, all => all.RemoveAll(other => other.Store.GetScope().IsDisposed).Add(added));
        _guard?.Invoke(store);
    }

    /// <returns>Null if the store doesn't follow the user.</returns>
    public UserStore? Find(IStore store) => _stores.FirstOrDefault(each => ReferenceEquals(each.Store, store));

    /// <summary>The user may be changing. A store that is created before <see cref="Set"/> belongs to whoever that names.</summary>
    public void BeginChange() => Volatile.Write(ref _current, null);

    // A sign-in action may be what tells of the new user, and the change must not be undone with it.
    public void Set(UserIdentity user) => ThreadState.Current.RunOutsideGates(() =>
    {
        Volatile.Write(ref _current, user);
        var others = Renew(user, store => !store.TryConfirm(user));
        foreach (var store in _stores.Except(others))
        {
            _ = RenewIfKeyChangedAsync(store, user);
        }
    });

    // One person may have several accounts, which only the app's own function tells apart.
    private async Task RenewIfKeyChangedAsync(UserStore store, UserIdentity user)
    {
        if (await store.FindOutdatedSavingAsync() is { } outdated)
        {
            ThreadState.Current.RunOutsideGates(() => Renew(user, each => each == store && each.Uses(outdated)));
        }
    }

    // All are reset together and only then saved anew, so no listener can carry something from one user's store into the other's.
    private List<UserStore> Renew(UserIdentity next, Func<UserStore, bool> isDue)
    {
        List<UserStore> due = [];
        List<UserStore> wiped = [];
        try
        {
            scope.Batch(() =>
            {
                due.AddRange(_stores.Where(store => !scope.IsDisposed && !store.Store.GetScope().IsDisposed && isDue(store)));
                var isLeaving = due.Exists(store => store.Owner is { IsSignedIn: true });
                due.ForEach(store => store.HandTo(next));
                wiped.AddRange(due.Where(store => store.TryReset()));
                if (isLeaving)
                {
                    _guard = scope.ShutOutRunningActions();
                    due.ForEach(store => _guard(store.Store));
                }
            });
        }
        finally
        {
            wiped.ForEach(store => store.Begin());
        }

        return due;
    }
}
