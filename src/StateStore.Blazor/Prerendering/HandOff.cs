using System.Collections.Concurrent;
using Microsoft.AspNetCore.Components.Web;

namespace StateStore.Blazor;

/// <summary>Passes a page's scoped stores from prerendering to the interactive side. Singletons belong to all users, and stay.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only strings and byte arrays are persisted, whose converters are built in.")]
internal sealed class HandOff
{
    private const DynamicallyAccessedMemberTypes JsonMembers =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties;

    private const string BrowserKey = "StateStore.Browser";
    private const string ServerKey = "StateStore.Server";
    private const string TicketKey = "StateStore.Ticket";

    // Encoding and encryption more than double it, and the app's own state needs room in SignalR's 32 KB too.
    private const int MaxBytesThroughCircuit = 4096;

    private readonly ComponentScope _page;
    private readonly PersistentComponentState? _state;
    private readonly ConcurrentDictionary<string, StoreSnapshot> _received = [];
    private HashSet<StoreComponent>? _boundForBrowser;
    private bool _isBoundForServer;

    public HandOff(ComponentScope page, IServiceProvider services)
    {
        (_page, _state) = (page, services.GetService<PersistentComponentState>());

        // Blazor drops what is left after the first render, and a store may be created later than that.
        var packed = Take<string>(TicketKey) is { } ticket ? StateShelf.Take(ticket) : Take<byte[]>(ServerKey) ?? Take<byte[]>(BrowserKey);
        foreach (var snapshot in StoreSnapshot.Unpack(packed ?? []))
        {
            _received[snapshot.Id] = snapshot;
        }
    }

    /// <summary>Notes where the component will be interactive. A page with no such component sends nothing.</summary>
    // Blazor's subscriptions end with the page's services.
    public void Add(StoreComponent component, IComponentRenderMode? mode)
    {
        if (mode is InteractiveServerRenderMode or InteractiveAutoRenderMode && !_isBoundForServer)
        {
            _isBoundForServer = true;
            _state?.RegisterOnPersisting(SendToServer, RenderMode.InteractiveServer);
        }

        if (mode is InteractiveWebAssemblyRenderMode or InteractiveAutoRenderMode)
        {
            if (_boundForBrowser is null)
            {
                _boundForBrowser = [];
                _state?.RegisterOnPersisting(SendToBrowser, RenderMode.InteractiveWebAssembly);
            }

            _boundForBrowser.Add(component);
        }
    }

    public void Remove(StoreComponent component) => _boundForBrowser?.Remove(component);

    /// <summary>Loads the store's prerendered state, if any came. If that fails, its initializers run as if none had.</summary>
    public void Restore(string? id, IStore store)
    {
        if (id is null || !_received.TryRemove(id, out var snapshot))
        {
            return;
        }

        try
        {
            snapshot.LoadInto(StoreNode.Of(store));
        }
        catch (Exception error)
        {
            Report(store, error);
        }
    }

    private T? Take<[DynamicallyAccessedMembers(JsonMembers)] T>(string key) =>
        _state is not null && _state.TryTakeFromJson<T>(key, out var value) ? value : default;

    private Task SendToServer()
    {
        var packed = Pack(static _ => true);
        if (packed.Length <= MaxBytesThroughCircuit)
        {
            _state!.PersistAsJson(ServerKey, packed);
        }
        else if (StateShelf.Put(packed, _page.Scope.TimeProvider) is { } ticket)
        {
            _state!.PersistAsJson(TicketKey, ticket);
        }

        return Task.CompletedTask;
    }

    // Anyone can read this in the page, so stores that only the server's components use are left out.
    private Task SendToBrowser()
    {
        var wantsAll = _boundForBrowser!.Any(component => component is StoreInitializer);
        var read = _boundForBrowser!.SelectMany(component => component.Observer?.HomesRead(throughSelectors: true) ?? []).ToHashSet();
        _state!.PersistAsJson(BrowserKey, Pack(store => wantsAll || read.Contains(store)));
        return Task.CompletedTask;
    }

    private byte[] Pack(Func<StoreNode, bool> isWanted)
    {
        List<StoreSnapshot> snapshots = [];

        // On the root provider, which a renderer may be given, the page's stores are the singletons.
        foreach (var level in _page.WithShared.Where(level => level.Scope.Parent is not null))
        {
            foreach (var entry in level.Scope.Stores.OwnEntries)
            {
                try
                {
                    if (StoreIds.Of(level.Path, entry) is { } id && StoreNode.Of(entry.Store) is var store && isWanted(store))
                    {
                        snapshots.Add(StoreSnapshot.Take(id, store));
                    }
                }
                catch (Exception error)
                {
                    // Thrown from here, it would make Blazor drop all of the page's state.
                    Report(entry.Store, error);
                }
            }
        }

        return StoreSnapshot.Pack(snapshots);
    }

    private void Report(IStore store, Exception cause) => _page.Scope.ReportInBackground(
        new InvalidOperationException($"The prerendered state of {store.GetType().Name} can't be passed to the interactive side, so it starts afresh there. {cause.Message}", cause));
}
