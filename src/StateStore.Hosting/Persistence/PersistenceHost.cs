using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace StateStore.Hosting;

/// <summary>Loads saved singleton stores before the app serves anyone, and saves the stores of all scopes when it shuts down.</summary>
internal sealed class PersistenceHost(IServiceProvider services) : IHostedLifecycleService
{
    private readonly ConcurrentDictionary<StorePersistence, bool> _open = [];

    public void Track(StorePersistence persistence)
    {
        _open[persistence] = true;
        persistence.Closed.ContinueWith(_ => _open.TryRemove(persistence, out var _), TaskScheduler.Default);
    }

    public Task StartingAsync(CancellationToken cancellationToken)
    {
        var host = services.GetRequiredService<StoreHost>();
        foreach (var registration in host.Registrations.Where(registration => registration.IsSaved))
        {
            host.Root.Create(registration);
        }

        // A flush takes its turn after the load that has just begun.
        return FlushAllAsync().WaitAsync(cancellationToken);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // Requests that are slow to end may use up the time for shutting down, so the first flush doesn't wait for them, or they for it.
    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        _ = FlushAllAsync();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StoppedAsync(CancellationToken cancellationToken) =>
        await FlushAllAsync().WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private Task FlushAllAsync() => Task.WhenAll(_open.Keys.Select(persistence => persistence.FlushQuietlyAsync()));
}
