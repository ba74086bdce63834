using Microsoft.Extensions.Logging;

namespace StateStore.Blazor;

/// <summary>Passes a page's scoped stores from prerendering to the interactive side. Singletons belong to all users, and stay.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only strings and byte arrays are persisted, whose converters are built in.")]
internal sealed partial class HandOff
{
    private const string BrowserKey = "StateStore.Browser";
    private const string PauseTicketKey = "StateStore.PauseTicket";
    private const string ServerKey = "StateStore.Server";
    private const string TicketKey = "StateStore.Ticket";

    private readonly ComponentScope _page;
    private readonly PersistentComponentState? _state;

    // Blazor's subscriptions end with the page's services.
    public HandOff(ComponentScope page, IServiceProvider services)
    {
        (_page, _state, _logging) = (page, services.GetService<PersistentComponentState>(), services.GetService<ILoggerFactory>());

        // Blazor calls the first at once unless a navigation has brought newer state. It calls the second at once, and after each navigation.
        _state?.RegisterOnRestoring(() => Receive(isFirstPage: true), new());
        _state?.RegisterOnRestoring(() => Receive(isFirstPage: false), new() { AllowUpdates = true });
    }

    // On the root provider, which a renderer may be given, the page's stores are the singletons.
    private IEnumerable<(string Id, IStore Store)> NamedStores() =>
        from level in _page.WithShared
        where level.Scope.Parent is not null
        from entry in level.Scope.Stores.OwnEntries
        let id = StoreIds.Of(level.Path, entry)
        where id is not null
        select (id, entry.Store);

    private void Report(IStore store, Exception cause) => _page.Scope.ReportInBackground(
        new InvalidOperationException($"The prerendered state of {store.GetType().Name} can't be passed to the interactive side, so it starts afresh there. {cause.Message}", cause));
}
