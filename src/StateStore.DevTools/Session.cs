using Microsoft.Extensions.Hosting;

namespace StateStore.DevTools;

/// <summary>Some stores as one instance in Redux DevTools. It records whether or not a monitor is there, and never waits for one.</summary>
internal sealed class Session : IDisposable
{
    private readonly IDisposable? _withScope;
    private readonly StoreFollower _stores;
    private readonly CommandRunner _commands;
    private readonly CancellationTokenSource _ended = new();

    /// <param name="scope">The scope it ends with.</param>
    /// <param name="coverage">The stores to show.</param>
    /// <param name="options">The options.</param>
    public Session(StoreScope scope, Coverage coverage, DevToolsOptions options)
    {
        ObjectDisposedException.ThrowIf(scope.IsDisposed, scope);
        (Options, Timeline) = (options, new(options.MaxActions));
        AllowsChanges = options.AllowChanges ?? IsDevelopment(scope.Services);
        var entries = new EntryQueue(Timeline, options.Filter);
        _stores = new(coverage, entries);
        _commands = new(this, _stores, entries);

        _withScope = scope.OnDispose(Dispose);
    }

    public DevToolsOptions Options { get; }

    public string Name => NameOf(Options);

    public Timeline Timeline { get; }

    public bool AllowsChanges { get; set; }

    public CancellationToken Ended => _ended.Token;

    /// <summary>The monitor's buttons, as JSON. An action can't be skipped or reordered, because running it again would repeat its side effects.</summary>
    public string Features => AllowsChanges
        ? """{"pause":true,"export":true,"import":"custom","jump":true,"dispatch":true}"""
        : """{"pause":true,"export":true}""";

    public static string NameOf(DevToolsOptions options) => options.Name ?? AppDomain.CurrentDomain.FriendlyName;

    /// <summary>Sends the history, and then each new entry, until that fails or is cancelled. Only one may run at a time.</summary>
    public async Task SendAsync(Func<MonitorMessage, Task> send, CancellationToken cancel)
    {
        for (Timeline.Resend(); ; await Timeline.WaitAsync(cancel).ConfigureAwait(false))
        {
            foreach (var message in Timeline.TakeUnsent())
            {
                await send(message).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Carries out a message from the monitor. What goes wrong is shown there, and is never thrown.</summary>
    public void Receive(JsonElement message)
    {
        if (!Ended.IsCancellationRequested)
        {
            _ = _commands.RunAsync(message);
        }
    }

    public void Dispose()
    {
        _stores.Dispose();
        _withScope?.Dispose();

        _ = _ended.CancelAsync();
    }

    private static bool IsDevelopment(IServiceProvider? services) => Environments.Development.Equals(
        (services?.GetService(typeof(IHostEnvironment)) as IHostEnvironment)?.EnvironmentName
            ?? Environment.GetEnvironmentVariable("DOTNET_ENVIRONMENT")
            ?? Environment.GetEnvironmentVariable("ASPNETCORE_ENVIRONMENT"),
        StringComparison.OrdinalIgnoreCase);
}
