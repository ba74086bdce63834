using StateStore;
using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Keeps the state of one user of a circuit or browser tab from the next.</summary>
public static class StoreOptionsUserExtensions
{
    /// <summary>
    /// Resets each instance when the <c>AuthenticationStateProvider</c> tells of another user, or of none. That cancels its running actions
    /// and runs its initializers again. <c>PersistPerUser</c> includes this.
    /// </summary>
    /// <exception cref="InvalidOperationException">The store is not scoped.</exception>
    /// <remarks>
    /// An action of another scoped store that began under the previous user is cancelled if it writes to this one. Users are told apart by their
    /// <c>NameIdentifier</c> or <c>sub</c> claim, or else by name, so a refreshed token changes nothing. A new ID from the
    /// function given to <c>PersistPerUser</c> is a change too. If that function gives the previous user's ID for a new user, the store is neither loaded nor
    /// saved, and an error is logged.
    /// </remarks>
    public static StoreOptions<TStore> ResetOnUserChange<TStore>(this StoreOptions<TStore> store)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(store);
        if (store.Registration.Lifetime != ServiceLifetime.Scoped)
        {
            throw new InvalidOperationException($"{typeof(TStore)} is not scoped, so it has no one user to follow. Make it scoped.");
        }

        StoreResets.Enable();
        store.Registration.FollowsUser = true;
        return store;
    }
}
