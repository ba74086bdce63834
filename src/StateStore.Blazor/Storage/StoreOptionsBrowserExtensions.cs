using Microsoft.JSInterop;
using StateStore;
using StateStore.Blazor;
using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Saves the stores of a container in the browser.</summary>
public static class StoreOptionsBrowserExtensions
{
    /// <summary>Loads each instance from the user's browser when it is created, and saves it there as it changes.</summary>
    /// <param name="store">The store's options.</param>
    /// <param name="options">How it is saved.</param>
    /// <param name="kind">Where in the browser.</param>
    /// <param name="syncTabs">Whether another tab's saves are merged in as they happen. If not, they are when this tab next saves.</param>
    /// <exception cref="InvalidOperationException">The store is a singleton, and this is not WebAssembly.</exception>
    public static StoreOptions<TStore> PersistInBrowser<TStore>(
        this StoreOptions<TStore> store,
        PersistOptions options,
        BrowserStorageKind kind = BrowserStorageKind.Local,
        bool syncTabs = false)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(store);
        return store.Registration.Lifetime == ServiceLifetime.Singleton && !OperatingSystem.IsBrowser()
            ? throw new InvalidOperationException($"{typeof(TStore)} is a singleton that all users share, so it can't be saved in one user's browser. Make it scoped.")
            : store.Persist(options, services => new BrowserStorage(services.GetRequiredService<IJSRuntime>(), kind) { SyncTabs = syncTabs });
    }
}
