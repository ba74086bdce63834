using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace StateStore.Interop.Tests;

/// <summary>An app on Kestrel, at a free loopback port.</summary>
internal sealed class WebApp(WebApplication app) : IAsyncDisposable
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };

    public static async Task<WebApp> StartAsync(Action<WebApplication> map, Action<IServiceCollection>? configure = null, bool isSlim = false)
    {
        var options = new WebApplicationOptions { ApplicationName = typeof(WebApp).Assembly.GetName().Name };
        var builder = isSlim ? WebApplication.CreateSlimBuilder(options) : WebApplication.CreateBuilder(options);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        configure?.Invoke(builder.Services);
        var app = builder.Build();
        map(app);
        await app.StartAsync();
        return new(app);
    }

    public async Task<(int Status, string Body)> PostAsync(string path, string body, string type = "application/json")
    {
        using var response = await _client.PostAsync(path, new StringContent(body, Encoding.UTF8, type));
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public ValueTask DisposeAsync()
    {
        _client.Dispose();
        return app.DisposeAsync();
    }
}
