using System.Buffers;
using System.Net.WebSockets;

namespace StateStore.DevTools;

/// <summary>One connection to a SocketCluster server, which is what the remote monitor runs. Any wait ends when the server has been silent for too long.</summary>
internal sealed class ClusterSocket(CancellationToken ended) : IDisposable
{
    private static readonly TimeSpan OpeningPatience = TimeSpan.FromSeconds(10);

    // The server pings more often than this.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly ClientWebSocket _socket = new();
    private readonly SemaphoreSlim _sending = new(1);
    private readonly CancellationTokenSource _silence = CancellationTokenSource.CreateLinkedTokenSource(ended);
    private int _lastCallId;

    public CancellationToken Closed => _silence.Token;

    /// <returns>The id that the server gave this connection.</returns>
    public async Task<string> OpenAsync(Uri monitor)
    {
        var address = new UriBuilder(monitor) { Scheme = monitor.Scheme is "wss" or "https" ? "wss" : "ws" };
        address.Path = address.Path == "/" ? "/socketcluster/" : address.Path;
        if (!OperatingSystem.IsBrowser())
        {
            // The state goes to the monitor and nowhere else.
            _socket.Options.Proxy = null;
        }

        _silence.CancelAfter(OpeningPatience);
        await _socket.ConnectAsync(address.Uri, Closed).ConfigureAwait(false);
        var id = (await CallAsync("#handshake", "{}"u8.ToArray()).ConfigureAwait(false)).At("id").AsText() ?? throw new InvalidDataException("The server gave no id.");
        await CallAsync("login", "\"master\""u8.ToArray()).ConfigureAwait(false);
        foreach (var channel in (string[])["respond", $"sc-{id}"])
        {
            await CallAsync("#subscribe", MonitorJson.Object(writer => writer.WriteString("channel", channel))).ConfigureAwait(false);
        }

        _silence.CancelAfter(Patience);
        return id;
    }

    public Task EmitAsync(string name, byte[] data, int? callId = null) => SendAsync(MonitorJson.Object(writer =>
    {
        writer.WriteString("event", name);
        writer.WriteRaw("data", data);
        if (callId is { } id)
        {
            writer.WriteNumber("cid", id);
        }
    }));

    /// <summary>The next message on a subscribed channel.</summary>
    public async Task<JsonElement> ReceivePublishedAsync()
    {
        while (true)
        {
            var packet = await ReceiveAsync().ConfigureAwait(false);
            _silence.CancelAfter(Patience);
            if (packet.At("event") is { ValueKind: JsonValueKind.String } name && name.ValueEquals("#publish"))
            {
                return packet.At("data").At("data");
            }
        }
    }

    public void Close() => _silence.Cancel();

    public void Dispose()
    {
        _socket.Dispose();
        _sending.Dispose();
        _silence.Dispose();
    }

    private async Task<JsonElement> CallAsync(string name, byte[] data)
    {
        await EmitAsync(name, data, ++_lastCallId).ConfigureAwait(false);
        while (true)
        {
            if (await ReceiveAsync().ConfigureAwait(false) is var packet && packet.At("rid").AsNumber() == _lastCallId)
            {
                return packet.At("data");
            }
        }
    }

    /// <returns>An undefined element for a ping, which has been answered, and for what is not JSON.</returns>
    private async Task<JsonElement> ReceiveAsync()
    {
        var buffer = new ArrayBufferWriter<byte>();
        ValueWebSocketReceiveResult part;
        do
        {
            part = await _socket.ReceiveAsync(buffer.GetMemory(4096), Closed).ConfigureAwait(false);
            buffer.Advance(part.Count);
            if (part.MessageType == WebSocketMessageType.Close || buffer.WrittenCount > MonitorJson.MaxMessageBytes)
            {
                throw new InvalidDataException("The server closed the connection, or sent too much.");
            }
        }
        while (!part.EndOfMessage);

        if (buffer.WrittenCount == 0)
        {
            await SendAsync([]).ConfigureAwait(false);
            return default;
        }

        try
        {
            return MonitorJson.Parse(buffer.WrittenSpan);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private async Task SendAsync(byte[] entry)
    {
        await _sending.WaitAsync(Closed).ConfigureAwait(false);
        try
        {
            await _socket.SendAsync(entry.AsMemory(), WebSocketMessageType.Text, endOfMessage: true, Closed).ConfigureAwait(false);
        }
        finally
        {
            _sending.Release();
        }
    }
}
