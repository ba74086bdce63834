using System.Globalization;
using Microsoft.JSInterop;

namespace StateStore.Blazor;

/// <summary>
/// Keeps saved state in the user's browser, from Blazor Server or WebAssembly. Tabs that share a key lose none of each other's changes.
/// During prerendering and static rendering there is no browser to ask, so it reads nothing and writes nothing.
/// </summary>
/// <remarks>State of any size reaches a server, in pieces below SignalR's limit. A full quota keeps the old data, and the save is reported and tried again.</remarks>
public sealed class BrowserStorage : ICompareAndSwapStorage
{
    private const string ModulePath = "./_content/StateStore.Blazor/storage.js";
    private const string Absent = "none";

    private readonly IJSRuntime _js;
    private readonly string _kind;
    private readonly InteropContext _context = new();

    // Unlike one try at importing, it never fails, so watching begins whenever a later try works.
    private readonly TaskCompletionSource<IJSObjectReference?> _imported = new();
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

    /// <summary>Whether a store takes in another tab's saves as they happen. Tabs don't share <see cref="BrowserStorageKind.Session"/> storage.</summary>
    public bool SyncTabs { get; init; }

    /// <inheritdoc/>
    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentOutOfRangeException.ThrowIfNegative(maxLength);
        return await CallAsync(
            async module =>
            {
                // A stream comes in pieces that fit SignalR's limit on messages. It can't be empty, so its first byte says whether there is data.
                await using var reference = await module.InvokeAsync<IJSStreamReference>("read", _kind, key, maxLength);
                await using var stream = await reference.OpenReadStreamAsync(maxLength + 1L, cancellationToken);
                var bytes = new byte[reference.Length];
                await stream.ReadExactlyAsync(bytes, cancellationToken);
                return bytes[0] == 0 ? null : bytes[1..];
            },
            cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    /// <exception cref="IOException">The browser has no room for the data. What it held before is still there.</exception>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) => ChangeAsync(key, expected: null, data.ToArray(), cancellationToken);

    /// <inheritdoc/>
    /// <exception cref="IOException">The browser has no room for the data. What it held before is still there.</exception>
    public async Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        await ChangeAsync(key, expected is null ? Absent : PrintOf(expected.Data.Span), data.ToArray(), cancellationToken).ConfigureAwait(false) ? new(data) : null;

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => ChangeAsync(key, expected: null, data: null, cancellationToken);

    /// <summary>Writes the data under a key with <c>#damaged-</c> in it, and deletes the original unless another tab has replaced it since.</summary>
    /// <returns>That key.</returns>
    public async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = CopyKeys.ForDamaged(key);
        await WriteAsync(aside, damaged, cancellationToken).ConfigureAwait(false);
        await ChangeAsync(key, PrintOf(damaged.Span), data: null, cancellationToken).ConfigureAwait(false);
        return aside;
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<string>> ListCopiesAsync(string? key = null, CancellationToken cancellationToken = default) =>
        CopyKeys.Pick(
            await CallAsync(module => module.InvokeAsync<string[]>("findKeys", _kind, (string[])[CopyKeys.Damaged, CopyKeys.Replaced]).AsTask(), cancellationToken).ConfigureAwait(false) ?? [],
            key);

    /// <inheritdoc/>
    public Task DeleteCopyAsync(string copy, CancellationToken cancellationToken = default) => DeleteAsync(CopyKeys.Check(copy), cancellationToken);

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(listener);
        if (!SyncTabs)
        {
            return null;
        }

        _ = GetModuleAsync().ContinueWith(static import => import.Exception, TaskScheduler.Default);
        return new TabWatcher(_imported.Task, _kind, key, listener);
    }

    // The same as in storage.js. Sending this spares sending the old data back, and the browser's own hashes need HTTPS.
    private static string PrintOf(ReadOnlySpan<byte> data)
    {
        var (first, second) = (0x811C9DC5u, 0x9E3779B9u);
        foreach (var unit in data)
        {
            first = (first ^ unit) * 0x01000193;
            second = (second + unit) * 0x85EBCA6B;
            second ^= second >> 13;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{data.Length}:{first}:{second}");
    }

    /// <param name="key">The key.</param>
    /// <param name="expected">The print of what it must hold, or null for anything.</param>
    /// <param name="data">Null deletes it.</param>
    /// <param name="cancellationToken">Ends the wait for the browser.</param>
    /// <returns>False if it holds something else.</returns>
    private async Task<bool> ChangeAsync(string key, string? expected, byte[]? data, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(key);
        return await CallAsync(module => module.InvokeAsync<string>("change", _kind, key, expected, data).AsTask(), cancellationToken).ConfigureAwait(false) switch
        {
            "full" => throw new IOException($"The browser's {_kind} quota has no room for {data?.Length} bytes. Save less, or use IndexedDB, which has the most room."),
            var outcome => outcome != "differs",
        };
    }

    /// <returns>Null if there is no browser.</returns>
    private async Task<T?> CallAsync<T>(Func<IJSObjectReference, Task<T>> call, CancellationToken cancellationToken)
    {
        try
        {
            return await GetModuleAsync().WaitAsync(cancellationToken).ConfigureAwait(false) is { } module ? await _context.RunAsync(() => call(module)).ConfigureAwait(false) : default;
        }
        catch (TaskCanceledException timeout) when (!cancellationToken.IsCancellationRequested)
        {
            // Blazor says only that a task was canceled.
            throw new TaskCanceledException("The browser did not answer in time. Its tab may have been closed, or have lost its connection.", timeout);
        }
    }

    // A missing browser is remembered for good, so a storage that read nothing can never overwrite what is there.
    private Task<IJSObjectReference?> GetModuleAsync() => _module is { IsFaulted: false, IsCanceled: false } module ? module : _module = ImportAsync();

    private async Task<IJSObjectReference?> ImportAsync()
    {
        IJSObjectReference? module = null;
        try
        {
            module = await _js.InvokeAsync<IJSObjectReference>("import", ModulePath).ConfigureAwait(false);
            await _context.FindAsync(module).ConfigureAwait(false);
        }
        catch (InvalidOperationException error) when (error.Message.StartsWith("JavaScript interop calls cannot be issued", StringComparison.Ordinal))
        {
            // Only the message tells static rendering from a web view that is not attached yet, which is an error and is tried again.
        }

        _imported.TrySetResult(module);
        return module;
    }
}
