using Microsoft.AspNetCore.Components.Web;

namespace StateStore.Blazor;

// The side that prerenders, or a circuit that is being paused.
internal sealed partial class HandOff
{
    // Encoding and encryption more than double it, and the app's own state needs room in SignalR's 32 KB too.
    private const int MaxBytesThroughCircuit = 4096;

    private HashSet<StoreComponent>? _boundForBrowser;
    private bool _isBoundForServer;

    /// <summary>Notes where the component will be interactive. A page with no such component sends nothing.</summary>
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
        var read = _boundForBrowser!.SelectMany(component => component.Reads?.GetStoresRead() ?? []).ToHashSet(ReferenceEqualityComparer.Instance);
        _state!.PersistAsJson(BrowserKey, Pack(store => wantsAll || read.Contains(store)));
        return Task.CompletedTask;
    }

    private byte[] Pack(Func<IStore, bool> isWanted)
    {
        List<PrerenderedStore> stores = [];
        foreach (var (id, store) in NamedStores())
        {
            try
            {
                if (isWanted(store))
                {
                    stores.Add(PrerenderedStore.Take(id, store));
                }
            }
            catch (Exception error)
            {
                // Thrown from here, it would make Blazor drop all of the page's state.
                Report(store, error);
            }
        }

        return PrerenderedStore.Pack(stores);
    }
}
