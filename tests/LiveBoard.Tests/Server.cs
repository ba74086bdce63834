using System.Diagnostics;
using System.Net.Sockets;

namespace LiveBoard.Tests;

/// <summary>The sample as a process on loopback. LIVEBOARD_EXECUTABLE names a published build to run in place of the ordinary one.</summary>
public sealed class Server : IAsyncLifetime
{
    private const string Announcement = "Now listening on: ";

    private Process _process = null!;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, ConnectCallback = ConnectWithSmallBufferAsync });

    public async ValueTask InitializeAsync()
    {
        const string Urls = "--urls=http://127.0.0.1:0";
        var start = Environment.GetEnvironmentVariable("LIVEBOARD_EXECUTABLE") is { } published
            ? new ProcessStartInfo(published, [Urls])
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "LiveBoard.dll"), Urls]);
        start.RedirectStandardOutput = true;
        _process = Process.Start(start)!;

        while (Client.BaseAddress is null)
        {
            var line = await _process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("The server ended before it listened.");
            Client.BaseAddress = line.Split(Announcement) is [_, var address] ? new Uri(address) : null;
        }

        _ = _process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }

    // The system would otherwise take in many megabytes for a client that doesn't read.
    private static async ValueTask<Stream> ConnectWithSmallBufferAsync(SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveBufferSize = 128 * 1024 };
        await socket.ConnectAsync(context.DnsEndPoint, cancel);
        return new NetworkStream(socket, ownsSocket: true);
    }
}
