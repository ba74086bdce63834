using System.Collections.Immutable;

namespace StateStore.Hosting;

/// <summary>One instance of a store that holds a single user's state.</summary>
internal sealed class UserStore(IStore store, Func<StoreScope, IStore> construct)
{
    private ImmutableArray<UserSaving> _savings = [];

    public IStore Store => store;

    /// <summary>Whose state it holds. Null while that is not known.</summary>
    public UserIdentity? Owner { get; set; }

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

    public void StopSaving()
    {
        foreach (var saving in _savings)
        {
            saving.Stop();
        }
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
