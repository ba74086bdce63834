using System.Collections.Concurrent;

namespace StateStore.Hosting;

/// <summary>Saves one store under the key of whoever is its user.</summary>
/// <param name="owner">The store's container scope.</param>
/// <param name="user">The store.</param>
/// <param name="storage">The storage.</param>
/// <param name="options">How it is saved.</param>
/// <param name="findKey">Asks the app for the present user's key. Null stands for no user.</param>
internal sealed class UserSaving(ContainerScope owner, UserStore user, IStateStorage storage, PersistOptions options, Func<Task<string?>> findKey)
{
    private Task<string?> _key = Task.FromResult<string?>(null);

    /// <summary>Null between two users.</summary>
    public StorePersistence? Persistence { get; private set; }

    private string Name => user.Store.GetType().Name;

    /// <summary>For each key that has been given up, whose it was and its last save.</summary>
    private ConcurrentDictionary<string, (UserIdentity? User, Task Saving)> Past => field ??= new(concurrencyLevel: 1, capacity: 1);

    public void Start(bool isNewUser)
    {
        _key = isNewUser ? FindNewKeyAsync(user.Owner) : findKey();
        Persistence = owner.Persist(user.Store, storage, options, isNewUser ? AfterLastSaveAsync(_key) : _key).LoadInBackground();
    }

    /// <summary>
    /// Lets go of the store at once, so that it can be reset. No storage is fast enough to wait for while the next user looks at it,
    /// so what is unsaved goes to another instance, which saves it. Call it inside a transaction.
    /// </summary>
    /// <param name="leaving">Whose key it was, if somebody else comes next.</param>
    /// <param name="keepsChanges">False if the state is not known to belong under that key.</param>
    public void Stop(UserIdentity? leaving, bool keepsChanges)
    {
        if (Persistence is not { } stopped)
        {
            return;
        }

        // An answer that comes only now may be about the next user.
        var (key, saving) = (_key.IsCompletedSuccessfully ? _key.Result : null, stopped.Closed);
        var hasChanges = keepsChanges && stopped.HasUnsavedChanges;
        try
        {
            if (hasChanges && key is not null)
            {
                saving = StandIn.SaveAsync(owner, user, stopped, storage, options, key);
            }
            else if (hasChanges && !_key.IsCompleted && leaving is { IsSignedIn: true })
            {
                throw new InvalidOperationException("The function given to PersistPerUser had not yet said who that was.");
            }
        }
        catch (Exception error)
        {
            owner.Scope.ReportInBackground(StandIn.Loss(user.Store, error));
        }

        Persistence = null;
        stopped.Abandon();
        if (key is not null)
        {
            Past[key] = (leaving, saving);
        }
    }

    public async Task<bool> HasKeyChangedAsync()
    {
        var used = _key;
        var found = AskAfterOtherHandlersAsync();
        await ((Task)Task.WhenAll(used, found)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        // A function that reads the request gives nothing once that has ended, although the user is still there.
        return used.IsCompletedSuccessfully && found is { IsCompletedSuccessfully: true, Result: { } key } && key != used.Result && !IsAnothers(key, user.Owner);
    }

    // The app's function may read a service that hears of the new user later than this does.
    private async Task<string?> AskAfterOtherHandlersAsync()
    {
        await Task.Yield();
        return await findKey().ConfigureAwait(false);
    }

    private bool IsAnothers(string key, UserIdentity? present) => Past.GetValueOrDefault(key).User is { IsSignedIn: true } past && present?.IsSameAs(past) == false;

    private async Task<string?> FindNewKeyAsync(UserIdentity? present)
    {
        var key = await AskAfterOtherHandlersAsync().ConfigureAwait(false);
        if (key is null || !IsAnothers(key, present))
        {
            return key;
        }

        if (present!.IsSignedIn && user.Owner?.IsSameAs(present) == true)
        {
            owner.Scope.ReportInBackground(new InvalidOperationException(
                $"The user has changed, but the function given to PersistPerUser for {Name} still gives the previous user's ID, so the store is neither loaded nor saved. " +
                "In a circuit, have it ask the AuthenticationStateProvider instead of the HttpContext."));
        }

        return null;
    }

    // A user who comes straight back must find what they have just left.
    private async Task<string?> AfterLastSaveAsync(Task<string?> finding)
    {
        var key = await finding.ConfigureAwait(false);
        if (key is not null && Past.TryGetValue(key, out var past))
        {
            await past.Saving.ConfigureAwait(false);
        }

        return key;
    }
}
