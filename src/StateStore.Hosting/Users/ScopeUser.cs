using System.Collections.Immutable;

namespace StateStore.Hosting;

/// <summary>The user of a container scope, and the stores that follow that user. A UI that can tell who it is calls <see cref="Set"/>.</summary>
internal sealed class ScopeUser(StoreScope scope)
{
    private ImmutableArray<UserStore> _stores = [];
    private UserIdentity? _current;

    /// <summary>Null while it is not known.</summary>
    public UserIdentity? Current => Volatile.Read(ref _current);

    /// <param name="store">A new store.</param>
    /// <param name="construct">Constructs another like it, for the given scope.</param>
    public void Add(IStore store, Func<StoreScope, IStore> construct)
    {
        var added = new UserStore(store, construct) { Owner = Current };
        ImmutableInterlocked.Update(ref _stores, all => all.RemoveAll(other => other.Store.GetScope().IsDisposed).Add(added));
    }

    /// <returns>Null if the store doesn't follow the user.</returns>
    public UserStore? Find(IStore store) => _stores.FirstOrDefault(each => ReferenceEquals(each.Store, store));

    // A sign-in action may be what tells of the new user, and the change must not be undone with it.
    public void Set(UserIdentity user) => ThreadState.Current.RunOutsideGates(() =>
    {
        Volatile.Write(ref _current, user);
        var others = Renew(store => !(store.Owner ??= user).IsSameAs(user));
        foreach (var store in _stores.Except(others))
        {
            _ = RenewIfKeyChangedAsync(store);
        }
    });

    // One person may have several accounts, which only the app's own function tells apart.
    private async Task RenewIfKeyChangedAsync(UserStore store)
    {
        if (await store.FindOutdatedSavingAsync() is { } outdated)
        {
            ThreadState.Current.RunOutsideGates(() => Renew(each => each == store && each.Uses(outdated)));
        }
    }

    // All are reset together and only then saved anew, so no listener can carry something from one user's store into the other's.
    private List<UserStore> Renew(Func<UserStore, bool> isDue)
    {
        List<UserStore> due = [];
        List<UserStore> wiped = [];
        try
        {
            scope.Batch(() =>
            {
                due.AddRange(_stores.Where(store => !scope.IsDisposed && !store.Store.GetScope().IsDisposed && isDue(store)));
                due.ForEach(store => store.StopSaving());
                due.ForEach(store => store.Owner = Current);
                wiped.AddRange(due.Where(store => store.TryReset()));
            });
        }
        finally
        {
            wiped.ForEach(store => store.Begin());
        }

        return due;
    }
}
