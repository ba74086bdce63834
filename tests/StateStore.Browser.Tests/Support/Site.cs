[assembly: AssemblyFixture(typeof(Site))]

namespace StateStore.Browser.Tests.Support;

/// <summary>Chromium, and the published samples that the tests share.</summary>
public sealed class Site : IAsyncLifetime
{
    private readonly Dictionary<string, WebApp> _apps = [];
    private IPlaywright? _playwright;

    public IBrowser Browser { get; private set; } = null!;

    public static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? throw new InvalidOperationException($"{name} is not set. Run these tests with .ci/run browser.");

    public async ValueTask InitializeAsync()
    {
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Setting("CHROMIUM"), Args = ["--disable-background-networking"] });
    }

    public async Task<WebApp> GetAppAsync(string name) => _apps.GetValueOrDefault(name) ?? (_apps[name] = await WebApp.StartAsync(name));

    public async ValueTask DisposeAsync()
    {
        foreach (var app in _apps.Values)
        {
            app.Dispose();
        }

        await (Browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }
}
