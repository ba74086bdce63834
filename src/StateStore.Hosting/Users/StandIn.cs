namespace StateStore.Hosting;

/// <summary>Saves the last changes of a user who has gone, from an instance of the store that nobody sees.</summary>
internal static class StandIn
{
    /// <summary>Takes the store's state and the services it needs before it returns, since both may be gone soon after.</summary>
    /// <returns>Completes after the first try. One that fails is repeated for as long as the owner lasts.</returns>
    public static Task SaveAsync(ContainerScope owner, UserStore user, StorePersistence stopped, IStateStorage storage, PersistOptions options, string key)
    {
        var state = user.Store.ToJson(options.Json);
        var scope = new StoreScope(owner.Scope);
        var store = scope.Construct(() => user.ConstructIn(scope));
        var turn = new TaskCompletionSource<string?>();
        var persistence = owner.Persist(store, storage, options, turn.Task);
        var saving = SaveAsync();
        owner.WaitFor(saving);
        return saving;

        async Task SaveAsync()
        {
            // One of its writes may be under way.
            await stopped.Closed.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            try
            {
                turn.SetResult(key);
                await persistence.TakeOverAsync(stopped, () => store.LoadJson(state, options.Json)).ConfigureAwait(false);
                await persistence.FlushQuietlyAsync().ConfigureAwait(false);
                EndOnceSaved(scope, persistence, owner.Scope);
            }
            catch (Exception error)
            {
                scope.Dispose();
                owner.Scope.ReportInBackground(Loss(user.Store, error));
            }
        }
    }

    public static InvalidOperationException Loss(IStore store, Exception cause) =>
        new($"The user has changed, and the previous user's last changes to {store.GetType().Name} could not be saved. {cause.Message}", cause);

    private static void EndOnceSaved(StoreScope scope, StorePersistence persistence, StoreScope outer)
    {
        _ = scope.Watch(() => persistence.HasUnsavedChanges, EndIfSaved, immediately: true);
        scope.OnDispose(outer.OnDispose(scope.Dispose).Dispose);

        void EndIfSaved(bool hasUnsavedChanges)
        {
            if (!hasUnsavedChanges)
            {
                scope.Dispose();
            }
        }
    }
}
