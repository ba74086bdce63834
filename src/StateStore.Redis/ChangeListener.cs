using StackExchange.Redis;

namespace StateStore.Redis;

/// <summary>Passes a channel's messages on. Redis keeps none for a client that is away, so each time it is subscribed again every key counts as changed.</summary>
internal sealed class ChangeListener : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly IConnectionMultiplexer _connection;
    private readonly ISubscriber _subscriber;
    private readonly RedisChannel _channel;
    private readonly KeyWatchers _watchers;
    private volatile bool _isDisposed;

    public ChangeListener(IConnectionMultiplexer connection, RedisChannel channel, KeyWatchers watchers)
    {
        (_connection, _subscriber, _channel, _watchers) = (connection, connection.GetSubscriber(), channel, watchers);
        connection.ConnectionRestored += OnRestored;
        _ = CatchUpAsync(_subscriber.SubscribeAsync(channel, OnMessage));
    }

    public void Dispose()
    {
        _isDisposed = true;
        _connection.ConnectionRestored -= OnRestored;
        try
        {
            _ = _subscriber.UnsubscribeAsync(_channel, OnMessage, CommandFlags.FireAndForget);
        }
        catch (Exception error) when (error is RedisException or ObjectDisposedException)
        {
            // The subscription has gone with the connection.
        }
    }

    private void OnMessage(RedisChannel channel, RedisValue message) => _watchers.Receive(message.ToString());

    private void OnRestored(object? sender, ConnectionFailedEventArgs restored) => _ = CatchUpAsync(Task.CompletedTask);

    // The client renews the subscription by itself. A ping takes the same way, so its answer comes after that.
    private async Task CatchUpAsync(Task subscribing)
    {
        await subscribing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!subscribing.IsCompletedSuccessfully)
        {
            // It is subscribed once the connection is restored.
            return;
        }

        for (var attempt = 0; attempt < 10 && !_isDisposed; attempt++)
        {
            await Task.Delay(attempt == 0 ? TimeSpan.Zero : Pause).ConfigureAwait(false);
            try
            {
                await _subscriber.PingAsync().ConfigureAwait(false);
                if (_subscriber.SubscribedEndpoint(_channel) is not null)
                {
                    break;
                }
            }
            catch (Exception error) when (error is RedisException or TimeoutException or ObjectDisposedException)
            {
                // It is not back yet.
            }
        }

        _watchers.Notify(key: null);
    }
}
