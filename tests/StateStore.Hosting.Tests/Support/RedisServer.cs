using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace StateStore.Hosting.Tests;

/// <summary>A real redis-server on a free loopback port.</summary>
/// <param name="folder">Where it keeps every write before it answers. Without one it keeps nothing when it stops.</param>
internal sealed class RedisServer(string? folder = null) : IDisposable
{
    private Process? _process;

    public int Port { get; } = FindFreePort();

    public string Address => $"127.0.0.1:{Port}";

    public static bool MayBeMissing => Environment.GetEnvironmentVariable("CI") != "true";

    public static int FindFreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public async Task StartAsync()
    {
        try
        {
            string[] keeping = folder is null ? [] : ["--dir", folder, "--appendonly", "yes", "--appendfsync", "always"];
            _process = Process.Start(new ProcessStartInfo("redis-server", ["--bind", "127.0.0.1", "--port", $"{Port}", "--save", "", .. keeping]) { RedirectStandardOutput = true })!;
        }
        catch (Win32Exception) when (MayBeMissing)
        {
            Assert.Skip("redis-server is not on the PATH.");
        }

        string line;
        do
        {
            line = await _process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("redis-server ended before it was ready.");
        }
        while (!line.Contains("Ready to accept connections", StringComparison.Ordinal));
    }

    public void Stop()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose() => Stop();
}
