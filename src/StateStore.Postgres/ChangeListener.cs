using Npgsql;

namespace StateStore.Postgres;

/// <summary>Passes notifications on from a connection of its own. None are kept for a client that is away, so each time it connects every key counts as changed.</summary>
internal sealed class ChangeListener : IDisposable
{
    public const string Channel = "statestore";

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    // A connection that has died silently shows only when it is used.
    private static readonly TimeSpan CheckAfter = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _stopping = new();

    public ChangeListener(NpgsqlDataSource source, KeyWatchers watchers) => _ = Task.Run(() => KeepListeningAsync(source, watchers, _stopping.Token));

    public void Dispose() => _ = _stopping.CancelAsync();

    private static async Task KeepListeningAsync(NpgsqlDataSource source, KeyWatchers watchers, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await ListenAsync(source, watchers, stopping).ConfigureAwait(false);
            }
            catch (ObjectDisposedException)
            {
                return;
            }
            catch (Exception)
            {
                // Loads and saves go to the same server, and report what is wrong with it.
                await Task.Delay(Pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private static async Task ListenAsync(NpgsqlDataSource source, KeyWatchers watchers, CancellationToken stopping)
    {
        await using var connection = await source.OpenConnectionAsync(stopping).ConfigureAwait(false);
        connection.Notification += (_, notification) => watchers.Receive(notification.Payload);
        await using var listen = new NpgsqlCommand($"LISTEN {Channel}", connection);
        await listen.ExecuteNonQueryAsync(CancellationToken.None).ConfigureAwait(false);
        watchers.Notify(key: null);
        while (true)
        {
            if (!await connection.WaitAsync(CheckAfter, stopping).ConfigureAwait(false))
            {
                await listen.ExecuteNonQueryAsync(CancellationToken.None).ConfigureAwait(false);
            }
        }
    }
}
