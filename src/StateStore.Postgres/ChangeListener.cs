using Npgsql;

namespace StateStore.Postgres;

/// <summary>Passes notifications on from a connection of its own. None are kept for a client that is away, so each time it connects every key counts as changed.</summary>
internal sealed class ChangeListener : IDisposable
{
    public const string Channel = "statestore";

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    // A connection that has died silently shows only when it is used.
    private static readonly TimeSpan CheckAfter = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan TrialTime = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _stopping = new();

    public ChangeListener(NpgsqlDataSource source, KeyWatchers watchers) => _ = Task.Run(() => KeepListeningAsync(source, watchers, _stopping.Token));

    public void Dispose() => _ = _stopping.CancelAsync();

    private static async Task KeepListeningAsync(NpgsqlDataSource source, KeyWatchers watchers, CancellationToken stopping)
    {
        for (var refusals = 0; !stopping.IsCancellationRequested;)
        {
            try
            {
                await ListenAsync(source, watchers, stopping).ConfigureAwait(false);
            }
            catch (ObjectDisposedException)
            {
                return;
            }
            catch (Exception error) when (error is NotSupportedException or PostgresException { IsTransient: false })
            {
                watchers.ReportRefusal(
                    $"PostgreSQL's notifications don't reach this server, so each key is read again up to 30 seconds apart. Allow LISTEN, or set WatchForChanges to false. {error.Message}", error);
                await watchers.PollAsync(refusals++, stopping).ConfigureAwait(false);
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
        await TryOutAsync(source, connection, stopping).ConfigureAwait(false);
        while (true)
        {
            if (!await connection.WaitAsync(CheckAfter, stopping).ConfigureAwait(false))
            {
                await listen.ExecuteNonQueryAsync(CancellationToken.None).ConfigureAwait(false);
            }
        }
    }

    // A proxy that pools by transaction accepts LISTEN, and then passes nothing on. A message that names no key is ignored by all who get it.
    private static async Task TryOutAsync(NpgsqlDataSource source, NpgsqlConnection listening, CancellationToken stopping)
    {
        await using (var notify = source.CreateCommand($"SELECT pg_notify('{Channel}', '')"))
        {
            await notify.ExecuteNonQueryAsync(stopping).ConfigureAwait(false);
        }

        if (!await listening.WaitAsync(TrialTime, stopping).ConfigureAwait(false))
        {
            throw new NotSupportedException("A trial notification never arrived, as behind a proxy that pools by transaction, such as PgBouncer in that mode.");
        }
    }
}
