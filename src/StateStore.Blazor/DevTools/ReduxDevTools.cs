using Microsoft.JSInterop;
using StateStore.DevTools;

namespace StateStore.Blazor;

/// <summary>
/// Shows the stores it can see in the Redux DevTools browser extension, from Blazor Server or WebAssembly. It renders nothing.
/// Anyone who has the extension can then read those stores, singletons included, except for their secrets.
/// </summary>
public sealed class ReduxDevTools : StoreComponent, IDisposable
{
    private Session? _session;

    /// <summary>The options. They are read once.</summary>
    [Parameter]
    public DevToolsOptions? Options { get; set; }

    [Inject]
    private IJSRuntime JS { get; set; } = null!;

    void IDisposable.Dispose()
    {
        _session?.Dispose();
        OnRemoved();
    }

    /// <inheritdoc/>
    protected override void OnInitialized() => _session = RendererInfo.IsInteractive ? new(Scope, Coverage.WithParents(Scope), Options ?? new()) : null;

    /// <inheritdoc/>
    protected override void OnAfterRender(bool firstRender)
    {
        if (firstRender && _session is not null)
        {
            _ = new ExtensionTransport(_session).RunAsync(JS);
        }
    }
}
