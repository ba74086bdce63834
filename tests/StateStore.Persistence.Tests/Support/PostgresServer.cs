using System.Diagnostics;
using StateStore.Hosting.Tests;

namespace StateStore.Persistence.Tests;

/// <summary>A real PostgreSQL server with a cluster of its own, on a free loopback port.</summary>
internal sealed class PostgresServer : IAsyncDisposable
{
    private static readonly string? Programs = OperatingSystem.IsWindows() ? null : FindPrograms();

    // The server's own user has to create it.
    private readonly string _folder = Path.Combine(OperatingSystem.IsLinux() ? "/tmp" : Path.GetTempPath(), $"statestore-postgres-{Guid.NewGuid():N}");
    private bool _isRunning;

    public int Port { get; } = RedisServer.FindFreePort();

    public static string ConnectionStringFor(int port) => $"Host=127.0.0.1;Port={port};Username=tests;Database=postgres;SSL Mode=Disable;GSS Encryption Mode=Disable";

    public async Task StartAsync()
    {
        Assert.SkipWhen(Programs is null && RedisServer.MayBeMissing, "PostgreSQL's initdb is neither on the PATH nor in /usr/lib/postgresql.");
        if (!Directory.Exists(_folder))
        {
            await RunAsync("initdb", "--username=tests", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
        }

        // The tests end the server, not the machine, so nothing needs to reach the disk.
        await RunAsync("pg_ctl", "start", "--wait", "--log", Path.Combine(_folder, "log"), "-o", $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off");
        _isRunning = true;
    }

    /// <summary>Ends it as a crash would.</summary>
    public async Task StopAsync()
    {
        if (_isRunning)
        {
            _isRunning = false;
            await RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static string? FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending().Select(version => Path.Combine(version, "bin")) : [];
        return Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Concat(versions).FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));
    }

    private async Task RunAsync(string program, params string[] arguments)
    {
        var path = Path.Combine(Programs ?? throw new InvalidOperationException("PostgreSQL is not installed."), program);

        // PostgreSQL refuses to run as root.
        using var process = Process.Start(new ProcessStartInfo(path, [.. arguments, "--pgdata", _folder])
        {
            UserName = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "nobody" : "",
            WorkingDirectory = Path.GetDirectoryName(_folder),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {await process.StandardError.ReadToEndAsync()}");
        }
    }
}
