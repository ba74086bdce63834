using System.Collections.Concurrent;
using System.Diagnostics;

[assembly: AssemblyFixture(typeof(Site))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace StateStore.Browser.Tests.Support;

/// <summary>The published app on a free loopback port, and Chromium.</summary>
public sealed class Site : IAsyncLifetime
{
    private const string Listening = "Now listening on: ";

    private Process? _server;
    private IPlaywright? _playwright;

    public string Address { get; private set; } = "";

    public IBrowser Browser { get; private set; } = null!;

    public ConcurrentQueue<string> Log { get; } = new();

    public async ValueTask InitializeAsync()
    {
        var folder = Setting("TODOMVC_FOLDER");
        var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        _server = Process.Start(new ProcessStartInfo("dotnet", ["TodoMvc.Blazor.dll", "--urls", "http://127.0.0.1:0", "--Logging:LogLevel:Microsoft.AspNetCore=Warning"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        })!;
        _server.OutputDataReceived += (_, output) =>
        {
            if (output.Data is not { } line)
            {
                address.TrySetException(new InvalidOperationException($"The app ended: {string.Join('\n', Log)}"));
                return;
            }

            Log.Enqueue(line);
            if (line.Split(Listening) is [_, var url])
            {
                address.TrySetResult(url);
            }
        };
        _server.BeginOutputReadLine();

        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Setting("CHROMIUM"), Args = ["--disable-background-networking"] });
        Address = await address.Task.WaitAsync(TimeSpan.FromMinutes(2));
    }

    public async ValueTask DisposeAsync()
    {
        _server?.Kill();
        _server?.Dispose();
        await (Browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }

    private static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? throw new InvalidOperationException($"{name} is not set. Run these tests with .ci/run browser.");
}
