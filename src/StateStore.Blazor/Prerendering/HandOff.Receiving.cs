using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using StateStore.Hosting;

namespace StateStore.Blazor;

// The interactive side. Blazor drops a page's state after the first render, and a store may be created later than that, so it is kept here.
internal sealed partial class HandOff
{
    private const DynamicallyAccessedMemberTypes JsonMembers =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties;

    private static readonly ConditionalWeakTable<ILoggerFactory, ConcurrentDictionary<Type, bool>> WarnedOf = [];

    private readonly ILoggerFactory? _logging;
    private readonly ConcurrentDictionary<string, PrerenderedStore> _received = [];
    private readonly ConcurrentDictionary<string, bool> _justCreated = [];

    public bool HasReceived { get; private set; }

    /// <summary>Restores the store now, or when state arrives in this turn of the dispatcher.</summary>
    public void OnCreated(string? id, IStore store)
    {
        Restore(id, store);
        if (id is not null && _state is not null)
        {
            _ = ExpectStateAsync(id);
        }
    }

    /// <summary>Loads the store's prerendered state, if any came. If that fails, its initializers run as if none had.</summary>
    public void Restore(string? id, IStore store)
    {
        if (id is null || !_received.TryRemove(id, out var prerendered) || !IsForPresentUser(prerendered, store))
        {
            return;
        }

        try
        {
            if (!prerendered.LoadInto(store))
            {
                WarnOfMissingState(store);
            }
        }
        catch (Exception error)
        {
            Report(store, error);
        }
    }

    // Once for each class, since every visit has the same cause.
    private void WarnOfMissingState(IStore store)
    {
        if (_logging is not null && WarnedOf.GetOrCreateValue(_logging).TryAdd(store.GetType(), true))
        {
            _logging.CreateLogger(StoreTelemetry.Name).Warned(
                $"{store.GetType().Name} was prerendered with [Secret] state, or [Transient] state that has no JSON form. That stayed on the server, and its initializers don't run again. " +
                "Load it in an ordinary action once the page is interactive.");
        }
    }

    // Somebody else may have signed in since the page was prerendered or the circuit paused.
    private bool IsForPresentUser(PrerenderedStore prerendered, IStore store) =>
        prerendered.Owner is not { } owner || _page.User?.Find(store) is not { } following || following.MayHoldStateOf(owner);

    // After a navigation, Blazor injects the new page's components first and delivers its state next.
    private async Task ExpectStateAsync(string id)
    {
        _justCreated[id] = true;
        await Task.Yield();
        _justCreated.TryRemove(id, out _);
    }

    private void Receive(bool isFirstPage)
    {
        if (TakePacked() is not { } packed)
        {
            return;
        }

        // What the user did before a pause outlasts later pages, as it would have in its store.
        foreach (var (id, _) in _received.Where(waiting => !waiting.Value.IsPaused))
        {
            _received.TryRemove(id, out _);
        }

        foreach (var prerendered in PrerenderedStore.Unpack(packed))
        {
            _received.TryAdd(prerendered.Id, prerendered);
            HasReceived = true;
        }

        // On the first page no store has a past, and each is restored when a component first sees it.
        foreach (var (id, store) in isFirstPage ? [] : NamedStores().ToList())
        {
            if (_justCreated.ContainsKey(id))
            {
                Restore(id, store);
            }
            else
            {
                // It holds what the user did on earlier pages, which the request that prerendered this one knew nothing of.
                _received.TryRemove(id, out _);
            }
        }
    }

    /// <returns>Null if no page has brought state since the last call.</returns>
    private byte[]? TakePacked() =>
        Take<string>(PauseTicketKey) is { } pause ? StateShelf.ForPauses.Take(pause) ?? ReportLostPause()
        : Take<string>(TicketKey) is { } page ? StateShelf.ForPages.Take(page) ?? []
        : Take<byte[]>(ServerKey) ?? Take<byte[]>(BrowserKey);

    private byte[] ReportLostPause()
    {
        _page.Scope.ReportInBackground(new InvalidOperationException(
            "A paused circuit has resumed, but its stores start afresh: their state has expired, or was kept by another server or process. See SetPausedStateLifetime."));
        return [];
    }

    private T? Take<[DynamicallyAccessedMembers(JsonMembers)] T>(string key) => _state!.TryTakeFromJson<T>(key, out var value) ? value : default;
}
