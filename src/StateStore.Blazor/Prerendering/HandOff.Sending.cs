using Microsoft.AspNetCore.Components.Web;

namespace StateStore.Blazor;

// The side that prerenders, or a circuit that is being paused.
internal sealed partial class HandOff
{
    // Encoding and encryption more than double it, and the app's own state needs room in SignalR's 32 KB too.
    private const int MaxBytesThroughCircuit = 4096;

    private static readonly TimeSpan PageStateLifetime = TimeSpan.FromMinutes(1);

    private HashSet<RenderTracker>? _boundForBrowser;
    private bool _isBoundForServer;

    /// <summary>Notes where the component will be interactive. A page with no such component sends nothing.</summary>
    public void Add(RenderTracker component)
    {
        var mode = OperatingSystem.IsBrowser() || _state is null ? null : ComponentAccess.RenderModeOf(component.Component);
        if (mode is InteractiveServerRenderMode or InteractiveAutoRenderMode && !_isBoundForServer)
        {
            _isBoundForServer = true;
            _state!.RegisterOnPersisting(SendToServer, RenderMode.InteractiveServer);
        }

        if (mode is InteractiveWebAssemblyRenderMode or InteractiveAutoRenderMode)
        {
            if (_boundForBrowser is null)
            {
                _boundForBrowser = [];
                _state!.RegisterOnPersisting(SendToBrowser, RenderMode.InteractiveWebAssembly);
            }

            _boundForBrowser.Add(component);
        }
    }

    public void Remove(RenderTracker component) => _boundForBrowser?.Remove(component);

    private Task SendToServer()
    {
        var isPause = _page.Queue is { IsInteractive: true };

        // Stores that nobody has asked for since the last pause still have their state waiting here.
        var packed = PrerenderedStore.Pack([.. Take(static _ => true), .. _received.Values.Where(waiting => waiting.IsPaused)], isPause);
        var (shelf, lifetime) = isPause ? (StateShelf.ForPauses, _page.Settings.PausedStateLifetime) : (StateShelf.ForPages, PageStateLifetime);
        if (packed.Length > MaxBytesThroughCircuit && lifetime > TimeSpan.Zero && shelf.Put(packed, lifetime, _page.Scope.TimeProvider) is { } ticket)
        {
            _state!.PersistAsJson(isPause ? PauseTicketKey : TicketKey, ticket);
        }
        else if (packed.Length <= MaxBytesThroughCircuit || isPause)
        {
            // A user's work can't be loaded again as a page's state can. Unless the browser asked for the pause, Blazor keeps any size.
            _state!.PersistAsJson(ServerKey, packed);
        }

        return Task.CompletedTask;
    }

    // Anyone can read this in the page, so stores that only the server's components use are left out.
    private Task SendToBrowser()
    {
        var wantsAll = _boundForBrowser!.Any(tracker => tracker.Component is StoreInitializer);
        var read = _boundForBrowser!.SelectMany(tracker => tracker.Reads?.GetStoresRead() ?? []).ToHashSet(ReferenceEqualityComparer.Instance);
        _state!.PersistAsJson(BrowserKey, PrerenderedStore.Pack(Take(store => wantsAll || read.Contains(store)), isPause: false));
        return Task.CompletedTask;
    }

    private List<PrerenderedStore> Take(Func<IStore, bool> isWanted)
    {
        List<PrerenderedStore> stores = [];
        foreach (var (id, store) in NamedStores())
        {
            try
            {
                if (isWanted(store))
                {
                    stores.Add(PrerenderedStore.Take(id, store) with { Owner = _page.User?.Find(store)?.Owner });
                }
            }
            catch (Exception error)
            {
                // Thrown from here, it would make Blazor drop all of the page's state.
                Report(store, error);
            }
        }

        return stores;
    }
}
