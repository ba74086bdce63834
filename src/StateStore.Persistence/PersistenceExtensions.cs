namespace StateStore;

/// <summary>Makes stores survive restarts.</summary>
public static class PersistenceExtensions
{
    /// <summary>
    /// Loads the store's saved state, and from then on saves its changes. Damaged data is set aside and reported, and is no reason to fail.
    /// </summary>
    /// <returns>Dispose it to save what is left and stop.</returns>
    /// <exception cref="PersistenceException">The state could not be loaded. The storage is untouched, and nothing will be saved.</exception>
    public static async Task<StorePersistence> PersistAsync(this IStore store, IStateStorage storage, PersistOptions options, CancellationToken cancellationToken = default)
    {
        var persistence = new StorePersistence(store, storage, options);
        try
        {
            await persistence.ReloadAsync(cancellationToken).ConfigureAwait(false);
            return persistence;
        }
        catch
        {
            persistence.Abandon();
            throw;
        }
    }

    /// <summary>
    /// Like <see cref="PersistAsync"/>, but loads in the background and keeps trying while the storage fails.
    /// The store can be used at once, and <see cref="StoreExtensions.InitializeAsync"/> waits for the load.
    /// </summary>
    /// <returns>Dispose it to save what is left and stop.</returns>
    public static StorePersistence Persist(this IStore store, IStateStorage storage, PersistOptions options) =>
        new StorePersistence(store, storage, options).LoadInBackground();

    /// <summary>The persistence that is saving the store, or null. If there are several, it is the first.</summary>
    public static StorePersistence? GetPersistence(this IStore store) => ActivePersistences.Of(store ?? throw new ArgumentNullException(nameof(store))).FirstOrDefault();
}
