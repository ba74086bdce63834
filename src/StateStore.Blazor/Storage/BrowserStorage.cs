using Microsoft.JSInterop;

namespace StateStore.Blazor;

/// <summary>
/// Keeps saved state in the user's browser, from Blazor Server or WebAssembly. During prerendering and static rendering there is no
/// browser to ask, so it reads nothing and writes nothing.
/// </summary>
public sealed class BrowserStorage : IStateStorage
{
    private const string ModulePath = "./_content/StateStore.Blazor/storage.js";

    private readonly IJSRuntime _js;
    private readonly string _kind;
    private Task<IJSObjectReference?>? _module;

    /// <summary>Creates the storage.</summary>
    /// <param name="js">The JavaScript runtime of the circuit or app.</param>
    /// <param name="kind">Where to keep the state.</param>
    public BrowserStorage(IJSRuntime js, BrowserStorageKind kind = BrowserStorageKind.Local)
    {
        ArgumentNullException.ThrowIfNull(js);
        _js = js;
        _kind = kind switch
        {
            BrowserStorageKind.Local => "localStorage",
            BrowserStorageKind.Session => "sessionStorage",
            BrowserStorageKind.IndexedDb => "indexedDB",
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "There is no such kind of browser storage."),
        };
    }

    /// <summary>Whether a store loads again when another tab has saved it. Tabs don't share <see cref="BrowserStorageKind.Session"/> storage.</summary>
    public bool SyncTabs { get; init; }

    /// <inheritdoc/>
    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentOutOfRangeException.ThrowIfNegative(maxLength);
        if (await GetModuleAsync().WaitAsync(cancellationToken).ConfigureAwait(false) is not { } module)
        {
            return null;
        }

        // A stream comes in pieces that fit SignalR's limit on messages. It can't be empty, so its first byte says whether there is data.
        await using var reference = await module.InvokeAsync<IJSStreamReference>("read", _kind, key, maxLength).ConfigureAwait(false);
        await using var stream = await reference.OpenReadStreamAsync(maxLength + 1L, cancellationToken).ConfigureAwait(false);
        var bytes = new byte[reference.Length];
        await stream.ReadExactlyAsync(bytes, cancellationToken).ConfigureAwait(false);
        return bytes[0] == 0 ? null : bytes[1..];
    }

    /// <inheritdoc/>
    /// <exception cref="IOException">The browser has no room for the data. What it held before is still there.</exception>
    public async Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(key);
        if (await GetModuleAsync().WaitAsync(cancellationToken).ConfigureAwait(false) is { } module
            && !await module.InvokeAsync<bool>("write", _kind, key, data.ToArray()).ConfigureAwait(false))
        {
            throw new IOException($"The browser's {_kind} quota has no room for {data.Length} bytes. Save less, or use IndexedDB, which has the most room.");
        }
    }

    /// <inheritdoc/>
    public async Task DeleteAsync(string key, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(key);
        if (await GetModuleAsync().WaitAsync(cancellationToken).ConfigureAwait(false) is { } module)
        {
            await module.InvokeVoidAsync("remove", _kind, key).ConfigureAwait(false);
        }
    }

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(listener);
        return SyncTabs ? new TabWatcher(GetModuleAsync(), _kind, key, listener) : null;
    }

    // A missing browser is remembered for good, so a storage that read nothing can never overwrite what is there.
    private Task<IJSObjectReference?> GetModuleAsync() => _module is { IsFaulted: false, IsCanceled: false } module ? module : _module = ImportAsync();

    private async Task<IJSObjectReference?> ImportAsync()
    {
        try
        {
            return await _js.InvokeAsync<IJSObjectReference>("import", ModulePath).ConfigureAwait(false);
        }
        catch (InvalidOperationException error) when (error is not ObjectDisposedException && !OperatingSystem.IsBrowser())
        {
            // This is how Blazor says that it is rendering statically.
            return null;
        }
    }
}
