using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Microsoft.JSInterop;
using StateStore.DevTools;

namespace StateStore.Blazor;

/// <summary>Connects a session to the browser extension. Without the extension it ends the session.</summary>
internal sealed class ExtensionTransport(Session session)
{
    private const string ModulePath = "./_content/StateStore.Blazor/devtools.js";

    // No command that is allowed then carries a state.
    private const int MaxReadOnlyMessageBytes = 16 << 10;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(3);

    public async Task RunAsync(IJSRuntime js)
    {
        // A page that has gone, or an extension that throws, is no concern of the app's.
        await ConnectAsync(js).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        session.Dispose();
    }

    /// <param name="json">A stream, because a state may be larger than a circuit's messages can be.</param>
    [JSInvokable]
    public async Task Receive(IJSStreamReference json)
    {
        try
        {
            await using var reference = json;
            await using var stream = await json.OpenReadStreamAsync(session.AllowsChanges ? MonitorJson.MaxMessageBytes : MaxReadOnlyMessageBytes, session.Ended);
            using var message = new MemoryStream();
            await stream.CopyToAsync(message, session.Ended);
            session.Receive(MonitorJson.Parse(message.ToArray()));
        }
        catch (Exception error) when (error is JsonException or ArgumentOutOfRangeException)
        {
            session.Timeline.ShowError("The command was too large or too deeply nested.");
        }
    }

    private static ValueTask SendAsync(IJSObjectReference connection, MonitorMessage message) => message switch
    {
        MonitorMessage.Init(var entry) => connection.InvokeVoidAsync("init", Encoding.UTF8.GetString(entry.StateJson())),
        MonitorMessage.Entry(var entry) => connection.InvokeVoidAsync("send", Encoding.UTF8.GetString(entry.Action), Encoding.UTF8.GetString(entry.StateJson())),
        MonitorMessage.Error(var text) => connection.InvokeVoidAsync("error", text),

        // The extension shows a pause by itself.
        _ => default,
    };

    private async Task ConnectAsync(IJSRuntime js)
    {
        await using var module = await js.InvokeAsync<IJSObjectReference>("import", ModulePath);
        if (!await module.InvokeAsync<bool>("isInstalled"))
        {
            return;
        }

        // In the browser only the runtime's script knows the environment. A server never takes the browser's word for it.
        if (OperatingSystem.IsBrowser() && session.Options.AllowChanges is null)
        {
            session.AllowsChanges = Environments.Development.Equals(await module.InvokeAsync<string?>("environment"), StringComparison.OrdinalIgnoreCase);
        }

        using var receiver = DotNetObjectReference.Create(this);
        await using var connection = await module.InvokeAsync<IJSObjectReference>("connect", receiver, session.Name, session.Timeline.MaxAge, session.Features);
        while (!session.Ended.IsCancellationRequested)
        {
            // A call fails while a circuit is disconnected. Afterwards the whole history is sent again.
            await session.SendAsync(message => SendAsync(connection, message).AsTask(), session.Ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(RetryDelay, session.Ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await connection.InvokeVoidAsync("close");
    }
}
