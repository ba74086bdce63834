using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.JSInterop;
using MudBlazor.Services;
using StateStore;
using StateStore.Blazor;
using StateStore.Hosting;

namespace Orders.Client;

public static class OrdersServices
{
    /// <summary>The server and the browser register the same services, since either may run the components. Only the server saves the orders.</summary>
    public static void AddOrders(this IServiceCollection services, Action<StoreOptions<OrderBook>>? configureBook = null)
    {
        services.AddMudServices();
        services.AddAuthorizationCore().AddCascadingAuthenticationState();
        services.AddScoped<DemoAccounts>().AddScoped<AuthenticationStateProvider>(provider => provider.GetRequiredService<DemoAccounts>());
        services.AddSingleton(TimeProvider.System).AddSingleton<PriceFeed>().AddSingleton<Accounting>();

        services.AddStateStore(options => options.TrackAllComponents());
        services.AddStore<OrderBook>(ServiceLifetime.Singleton, configureBook);
        services.AddStore<Catalog>(ServiceLifetime.Singleton, store => store.OnCreated((catalog, provider) => provider.GetRequiredService<PriceFeed>().Start(catalog)));

        // <snippet query>
        services.AddStore<OrderList>(store => store
            .BindToQuery("q", list => list.Search, (list, text) => list.Search = text, new() { ReplaceHistory = true })
            .BindToQuery("status", list => list.Status, (list, status) => list.Status = status)
            .BindToQuery("page", list => list.Page, (list, page) => list.Page = page)
            .ResetOnUserChange());
        // </snippet>

        // <snippet per-user>
        services.AddStore<Cart>(store => store.PersistPerUser(
            new PersistOptions { Key = "cart", Debounce = TimeSpan.FromMilliseconds(50) },
            async provider => (await provider.GetRequiredService<AuthenticationStateProvider>().GetAuthenticationStateAsync()).User.Identity?.Name,
            provider => new BrowserStorage(provider.GetRequiredService<IJSRuntime>())));
        // </snippet>
    }
}
