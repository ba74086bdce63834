using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Text;

namespace StateStore.DevTools.Tests.Support;

/// <summary>Stands in for the remote monitor, on a free loopback port. It does nothing unless the test tells it to.</summary>
public sealed class FakeMonitor : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<IDisposable> _connections = [];

    public FakeMonitor() => _listener.Start();

    public Uri Address => new($"ws://{_listener.LocalEndpoint}");

    public bool HasCaller => _listener.Pending();

    public async Task<NetworkStream> AcceptRawAsync()
    {
        var stream = new NetworkStream(await _listener.AcceptSocketAsync().WaitAsync(Peer.Patience), ownsSocket: true);
        _connections.Add(stream);
        return stream;
    }

    /// <summary>Takes the next connection through the handshake, and asks for its history as an open page would.</summary>
    public async Task<Peer> AcceptAsync()
    {
        var peer = new Peer(await UpgradeAsync(await AcceptRawAsync()));
        _connections.Add(peer);
        foreach (var expected in (string[])["#handshake", "login", "#subscribe", "#subscribe"])
        {
            var call = JsonNode.Parse(await peer.ReceiveTextAsync())!;
            Assert.Equal(expected, (string?)call["event"]);
            await peer.SendTextAsync($$$"""{"rid":{{{call["cid"]}}},"data":{"id":"SID"}}""");
        }

        Assert.Equal("START", (string?)(await peer.ReceiveAsync())["type"]);
        await peer.SendAsync("""{"type":"START"}""");
        return peer;
    }

    public void Dispose()
    {
        _connections.ForEach(connection => connection.Dispose());
        _listener.Dispose();
    }

    private static async Task<WebSocket> UpgradeAsync(NetworkStream stream)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        Assert.Equal("GET /socketcluster/ HTTP/1.1", await reader.ReadLineAsync());
        var key = "";
        while (await reader.ReadLineAsync() is [_, ..] line)
        {
            key = line.Split("Sec-WebSocket-Key: ") is [_, var value] ? value : key;
        }

#pragma warning disable CA5350 // The WebSocket handshake is defined with SHA-1.
        var accept = Convert.ToBase64String(SHA1.HashData(Encoding.ASCII.GetBytes(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11")));
#pragma warning restore CA5350
        await stream.WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: {accept}\r\n\r\n"));
        return WebSocket.CreateFromStream(stream, new() { IsServer = true });
    }
}
