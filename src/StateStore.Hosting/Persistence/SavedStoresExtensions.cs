using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>What a host does for saved stores as it starts and stops, for apps that run no hosted services, such as those of .NET MAUI.</summary>
public static class SavedStoresExtensions
{
    /// <summary>Creates the saved singleton stores and waits for their loads. A failure is logged, and the load is tried again.</summary>
    public static Task LoadSavedStoresAsync(this IServiceProvider services, CancellationToken cancellationToken = default) =>
        services.GetService<PersistenceHost>()?.StartingAsync(cancellationToken) ?? Task.CompletedTask;

    /// <summary>
    /// Saves the unsaved changes of every store of the container, in all of its scopes. A failure is logged, and shows in that store's <c>LastError</c>.
    /// A UI thread may block on it.
    /// </summary>
    public static async Task FlushSavedStoresAsync(this IServiceProvider services, CancellationToken cancellationToken = default)
    {
        if (services.GetService<PersistenceHost>() is { } host)
        {
            await host.StoppedAsync(CancellationToken.None).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }
}
