using System.Net;
using System.Net.Sockets;

namespace StateStore.Persistence.Tests;

/// <summary>Stands between a client and a server on loopback. On request it lets one request through, and cuts the connection in place of the answer.</summary>
internal sealed class AnswerDropper : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private byte[]? _mark;
    private int _dropped;

    public AnswerDropper(int serverPort)
    {
        _listener.Start();
        _ = AcceptAsync(serverPort);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public int Dropped => _dropped;

    public void DropAnswerTo(ReadOnlySpan<byte> partOfRequest) => _mark = partOfRequest.ToArray();

    public void Dispose() => _listener.Dispose();

    private static async Task CopyAsync(NetworkStream from, NetworkStream to, Func<ReadOnlyMemory<byte>, bool> goesOn)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var count && goesOn(buffer.AsMemory(0, count)))
        {
            await to.WriteAsync(buffer.AsMemory(0, count));
        }
    }

    private async Task AcceptAsync(int serverPort)
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(), serverPort);
        }
    }

    private async Task RelayAsync(TcpClient accepted, int serverPort)
    {
        using var client = accepted;
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, serverPort);
        var isDoomed = false;
        await Task.WhenAny(
            CopyAsync(client.GetStream(), server.GetStream(), request =>
            {
                isDoomed |= _mark is { } mark && request.Span.IndexOf(mark) >= 0 && Interlocked.Exchange(ref _mark, null) is not null;
                return true;
            }),
            CopyAsync(server.GetStream(), client.GetStream(), _ => !isDoomed || Interlocked.Increment(ref _dropped) < 0));
    }
}
