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
    private readonly CancellationTokenSource _stopping = new();

    public ChangeListener(IConnectionMultiplexer connection, RedisChannel channel, KeyWatchers watchers)
    {
        (_connection, _subscriber, _channel, _watchers) = (connection, connection.GetSubscriber(), channel, watchers);
        connection.ConnectionRestored += OnRestored;
        _ = Task.Run(SubscribeAsync);
    }

    public void Dispose()
    {
        _ = _stopping.CancelAsync();
        _connection.ConnectionRestored -= OnRestored;
        Unsubscribe();
    }

    private void Unsubscribe()
    {
        try
        {
            _ = _subscriber.UnsubscribeAsync(_channel, OnMessage, CommandFlags.FireAndForget);
        }
        catch (Exception error) when (error is RedisException or RedisCommandException or ObjectDisposedException)
        {
            // The subscription has gone with the connection.
        }
    }

    private void OnMessage(RedisChannel channel, RedisValue message) => _watchers.Receive(message.ToString());

    private void OnRestored(object? sender, ConnectionFailedEventArgs restored) => _ = CatchUpAsync();

    private async Task SubscribeAsync()
    {
        for (var refusals = 0; !_stopping.IsCancellationRequested; refusals++)
        {
            try
            {
                await _subscriber.SubscribeAsync(_channel, OnMessage).ConfigureAwait(false);
                await CatchUpAsync().ConfigureAwait(false);
                break;
            }
            catch (Exception error) when (error is RedisServerException or RedisCommandException)
            {
                _watchers.ReportRefusal(
                    $"Redis refused to subscribe to the channel '{_channel}', so each key is read again up to 30 seconds apart. Allow SUBSCRIBE on it, or set WatchForChanges to false.", error);
                await _watchers.PollAsync(refusals, _stopping.Token).ConfigureAwait(false);
            }
            catch (Exception error) when (error is RedisException or TimeoutException or ObjectDisposedException)
            {
                // It is subscribed once the connection is restored.
                break;
            }
        }

        if (_stopping.IsCancellationRequested)
        {
            // That may have come before the subscription.
            Unsubscribe();
        }
    }

    // The client renews the subscription by itself. A ping takes the same way, so its answer comes after that.
    private async Task CatchUpAsync()
    {
        for (var attempt = 0; attempt < 10 && !_stopping.IsCancellationRequested; attempt++)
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
