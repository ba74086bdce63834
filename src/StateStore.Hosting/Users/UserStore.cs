using System.Collections.Immutable;

namespace StateStore.Hosting;

/// <summary>One instance of a store that holds a single user's state.</summary>
internal sealed class UserStore(IStore store, Func<StoreScope, IStore> construct, UserIdentity? owner)
{
    private ImmutableArray<UserSaving> _savings = [];

    // The owner is only that of state from elsewhere, and may not be the one who is here.
    private bool _isOwnerAssumed;

    public IStore Store => store;

    /// <summary>Whose state it holds. Null while that is not known.</summary>
    public UserIdentity? Owner { get; private set; } = owner;

    public void Add(UserSaving saving)
    {
        _savings = _savings.Add(saving);
        saving.Start(isNewUser: false);
    }

    /// <summary>Another instance, which nothing else knows of. It is disposed with its scope.</summary>
    public IStore ConstructIn(StoreScope scope)
    {
        var other = construct(scope);
        StoreDisposal.DisposeWith(other, scope);
        return other;
    }

    /// <summary>Whether that user's prerendered or paused state may be loaded. If the user here is not known yet, it may, until that turns out to be another.</summary>
    public bool MayHoldStateOf(UserIdentity user)
    {
        _isOwnerAssumed |= Owner is null;
        return (Owner ??= user).IsSameAs(user);
    }

    /// <returns>False if it holds another's state.</returns>
    public bool TryConfirm(UserIdentity user)
    {
        var isSame = (Owner ??= user).IsSameAs(user);
        _isOwnerAssumed &= !isSame;
        return isSame;
    }

    /// <summary>Stops saving, and passes to the next user, who may be the same person with another ID.</summary>
    public void HandTo(UserIdentity next)
    {
        foreach (var saving in _savings)
        {
            saving.Stop(leaving: _isOwnerAssumed || Owner?.IsSameAs(next) != false ? null : Owner, keepsChanges: !_isOwnerAssumed);
        }

        (Owner, _isOwnerAssumed) = (next, false);
    }

    /// <returns>False if the store still holds the old user's state, which has been reported.</returns>
    public bool TryReset()
    {
        try
        {
            Reset();
            return true;
        }
        catch (Exception error)
        {
            store.GetScope().ReportInBackground(new InvalidOperationException(
                $"The user has changed, but {store.GetType().Name} still holds the previous user's state, and is no longer saved. Reload the page. {error.Message}", error));
            return false;
        }
    }

    /// <summary>Loads the new user's state.</summary>
    public void Begin()
    {
        foreach (var saving in _savings)
        {
            saving.Start(isNewUser: true);
        }

        // A failure shows in the action's status and the log.
        _ = store.InitializeAsync().ContinueWith(static ended => ended.Exception, TaskScheduler.Default);
    }

    public bool Uses(StorePersistence persistence) => _savings.Any(saving => saving.Persistence == persistence);

    /// <returns>A persistence whose key is no longer the one that the app gives, or null.</returns>
    public async Task<StorePersistence?> FindOutdatedSavingAsync()
    {
        foreach (var saving in _savings)
        {
            if (saving.Persistence is { } persistence && await saving.HasKeyChangedAsync())
            {
                return persistence;
            }
        }

        return null;
    }

    private void Reset()
    {
        try
        {
            store.ResetState();
        }
        catch (InvalidOperationException)
        {
            // It was compiled with a release that had no resets, say.
            store.ResetState(() => ConstructIn(store.GetScope()));
        }
    }
}
