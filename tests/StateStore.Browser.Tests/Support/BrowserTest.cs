using System.Collections.Concurrent;

namespace StateStore.Browser.Tests.Support;

/// <summary>A test that fails if a page or the server logs an error.</summary>
public abstract class BrowserTest(Site site, string sample = "TodoMvc.Blazor") : IAsyncLifetime
{
    private const int PatienceMs = 60_000;

    private readonly List<IBrowserContext> _users = [];
    private readonly ConcurrentQueue<string> _consoleErrors = new();

    public static TheoryData<string> Modes => ["Server", "WebAssembly"];

    /// <summary>Set it in a test that causes an error on purpose.</summary>
    protected bool ExpectsErrors { get; set; }

    protected WebApp App { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(PatienceMs);
        App = await site.GetAppAsync(sample);
        App.Log.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        string[] errors = [.. _consoleErrors, .. ServerErrors.In(App.Log)];
        await Task.WhenAll(_users.Select(user => user.CloseAsync()));
        Assert.True(ExpectsErrors || errors.Length == 0, string.Join('\n', errors));
    }

    protected static Task WhenRenderedByAsync(IPage page, string renderer) => Expect(page.Locator("[data-renderer]")).ToHaveAttributeAsync("data-renderer", renderer);

    protected static Task WhenSavedAsync(IPage page) => Expect(page.Locator("[data-saved]")).ToBeAttachedAsync();

    protected static Task ClickAsync(IPage page, string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    /// <summary>MudBlazor moves the focus a round trip after it shows a dialog, and keys that are pressed at that moment miss their field.</summary>
    protected static async Task OpenDialogAsync(IPage page, string button)
    {
        await ClickAsync(page, button);
        await Expect(page.GetByRole(AriaRole.Dialog).Locator(":focus")).ToBeAttachedAsync();
    }

    protected static async Task<IPage> OpenAsync(IBrowserContext user, string path, string renderer)
    {
        var page = await user.NewPageAsync();
        await page.GotoAsync(path);
        await WhenRenderedByAsync(page, renderer);
        return page;
    }

    protected static async Task ReloadAsync(IPage page, string renderer)
    {
        await page.ReloadAsync();
        await WhenRenderedByAsync(page, renderer);
    }

    protected async Task<IBrowserContext> NewUserAsync(BrowserNewContextOptions? options = null)
    {
        var user = await site.Browser.NewContextAsync(new(options!) { BaseURL = App.Address });
        user.SetDefaultTimeout(PatienceMs);
        user.WebError += (_, error) => _consoleErrors.Enqueue(error.Error);
        user.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                _consoleErrors.Enqueue(message.Text);
            }
        };
        _users.Add(user);
        return user;
    }
}
