using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace StateStore.Hosting.Tests;

/// <summary>The code in docs/guides/dependency-injection.md, and the container's part of docs/guides/persistence.md.</summary>
public sealed partial class ManualTests
{
    [Fact]
    public async Task Registering_stores_and_middleware()
    {
        var builder = WebApplication.CreateBuilder();
        builder.Services.AddScoped<PriceList>();

        // <snippet register>
        builder.Services.AddStateStore(options => options.Use<AuditMiddleware>());
        builder.Services.AddStore<CartStore>();                          // one per request or circuit
        builder.Services.AddStore<Settings>(ServiceLifetime.Singleton);  // one for everybody
        // </snippet>

        await using var app = builder.Build();
        await using var scope = app.Services.CreateAsyncScope();
        scope.Get<CartStore>().Actions.Add("tea");
        Assert.Equal(2.5m, scope.Get<CartStore>().Total);
    }

    [Fact]
    public async Task Saving_per_user()
    {
        var builder = WebApplication.CreateBuilder();
        builder.Services.AddScoped<PriceList>().AddDistributedMemoryCache();

        // <snippet per-user>
        builder.Services.AddHttpContextAccessor();
        builder.Services.AddSingleton<IStateStorage, DistributedCacheStorage>();
        builder.Services.AddStore<CartStore>(store => store.PersistPerUser(
            new PersistOptions { Key = "cart" },
            services => services.GetRequiredService<IHttpContextAccessor>().HttpContext?.User.FindFirstValue(ClaimTypes.NameIdentifier)));
        // </snippet>

        await using var app = builder.Build();
        var user = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, "ada")]));
        app.Services.GetRequiredService<IHttpContextAccessor>().HttpContext = new DefaultHttpContext { User = user };
        await using var first = app.Services.CreateAsyncScope();
        await using var second = app.Services.CreateAsyncScope();
        await AddToCart(first.Get<CartStore>(), "tea");
        await AddToCart(second.Get<CartStore>(), "tea");
        Assert.Equal(5m, second.Get<CartStore>().Total);
    }

    private static async Task AddToCart(CartStore cart, string product)
    {
        await cart.InitializeAsync();                  // waits for the load
        cart.Actions.Add(product);
        if (cart.GetPersistence() is { } saving)       // null if nobody is signed in
        {
            await saving.FlushAsync();                 // the user's next request will see it
        }
    }

    public sealed class PriceList : Dictionary<string, decimal>
    {
        public PriceList() => this["tea"] = 2.5m;
    }

    // <snippet store>
    [Store]
    public partial class CartStore(PriceList prices)
    {
        public partial decimal Total { get; private set; }

        [Action] private void Add(string product) => Total += prices[product];
    }
    // </snippet>

    public sealed partial class AuditMiddleware(ILogger<AuditMiddleware> logger) : IActionMiddleware
    {
        public async ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            await next(context);
            LogAction(logger, context);
        }

        [LoggerMessage(LogLevel.Debug, "Ran {Action}")]
        private static partial void LogAction(ILogger logger, ActionContext action);
    }
}
