using System.Collections.Concurrent;
using System.Diagnostics;

namespace StateStore.Browser.Tests.Support;

/// <summary>A published sample, running on a free loopback port.</summary>
public sealed class WebApp : IDisposable
{
    private const string Listening = "Now listening on: ";

    private readonly Process _server;

    private WebApp(Process server) => _server = server;

    public string Address { get; private set; } = "";

    public ConcurrentQueue<string> Log { get; } = new();

    /// <param name="name">The name of the sample's host project.</param>
    /// <param name="arguments">Added to its command line.</param>
    public static async Task<WebApp> StartAsync(string name, params string[] arguments)
    {
        var app = new WebApp(Process.Start(
            new ProcessStartInfo("dotnet", [$"{name}.dll", "--urls", "http://127.0.0.1:0", "--Logging:LogLevel:Microsoft.AspNetCore=Warning", .. arguments])
            {
                WorkingDirectory = Path.Combine(Site.Setting("SITES_FOLDER"), name),
                RedirectStandardOutput = true,
            })!);
        try
        {
            app.Address = await app.ReadAddressAsync().WaitAsync(TimeSpan.FromMinutes(2));
            return app;
        }
        catch
        {
            app.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _server.Kill();
        _server.Dispose();
    }

    private Task<string> ReadAddressAsync()
    {
        var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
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
        return address.Task;
    }
}
