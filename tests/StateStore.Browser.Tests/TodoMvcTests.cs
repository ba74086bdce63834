namespace StateStore.Browser.Tests;

public sealed class TodoMvcTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task The_first_html_has_the_data()
    {
        var page = await OpenAsync(await NewUserAsync(new() { JavaScriptEnabled = false }), "/", "Static");

        await Expect(page.Locator(".title").First).ToHaveTextAsync("Mark a class [Store]");
        await Expect(page.Locator(".remaining")).ToHaveTextAsync("3 left");
        await Expect(page.Locator(".spinner")).ToHaveCountAsync(0);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Todos_can_be_added_edited_filtered_and_undone_and_survive_a_reload(string mode)
    {
        const string Markup = "</script><img src=x onerror=alert(1)><b>é😀</b>";
        var page = await OpenTodosAsync(await NewUserAsync(), mode);
        var titles = page.Locator(".title");

        await AddAsync(page, "Buy milk");
        await titles.Last.DblClickAsync();
        await page.Locator(".edit").FillAsync(Markup);
        await page.Locator(".edit").PressAsync("Enter");
        await Expect(titles.Last).ToHaveTextAsync(Markup);

        await ClickAsync(page, "Active");
        await Expect(titles).ToHaveCountAsync(4);
        await ClickAsync(page, "All");
        await ClickAsync(page, "Clear done");
        await Expect(titles).ToHaveCountAsync(4);
        await ClickAsync(page, "Undo");
        await Expect(titles).ToHaveCountAsync(6);
        await ClickAsync(page, "Undo");
        await Expect(titles.Last).ToHaveTextAsync("Buy milk");
        await ClickAsync(page, "Redo");
        await Expect(titles.Last).ToHaveTextAsync(Markup);

        await WhenSavedAsync(page);
        await ReloadAsync(page, mode);
        await Expect(titles.Last).ToHaveTextAsync(Markup);
        await Expect(titles).ToHaveCountAsync(6);
        await Expect(page.Locator("img, b")).ToHaveCountAsync(0);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Users_are_isolated_and_one_users_tabs_agree(string mode)
    {
        var ada = await NewUserAsync();
        var (tab, otherTab, stranger) = (await OpenTodosAsync(ada, mode), await OpenTodosAsync(ada, mode), await OpenTodosAsync(await NewUserAsync(), mode));

        await AddAsync(tab, "Only for Ada");
        await Expect(otherTab.Locator(".title").Last).ToHaveTextAsync("Only for Ada");
        await AddAsync(stranger, "Someone else's");

        await Expect(stranger.Locator(".title")).ToHaveCountAsync(6);
        Assert.DoesNotContain("for Ada", await (await stranger.APIRequest.GetAsync(stranger.Url)).TextAsync());
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Ticking_one_of_a_hundred_thousand_rows_renders_only_that_row(string mode)
    {
        var page = await OpenTodosAsync(await NewUserAsync(), mode);
        await page.GetByRole(AriaRole.Switch).ClickAsync();
        await Expect(page.Locator(".remaining")).ToHaveTextAsync("75,000 left");
        await Expect(page.Locator(".title").Nth(8)).ToHaveTextAsync("Task 9");
        await WhenSavedAsync(page);
        var counts = page.Locator(".todo .renders");
        var before = await counts.AllTextContentsAsync();

        await page.Locator(".todo .tick").Nth(1).ClickAsync();
        await Expect(page.Locator(".remaining")).ToHaveTextAsync("74,999 left");

        var after = await counts.AllTextContentsAsync();
        Assert.Equal([1], Enumerable.Range(0, before.Count).Where(row => before[row] != after[row]));
        await WhenSavedAsync(page);
        await ReloadAsync(page, mode);
        await Expect(page.Locator(".remaining")).ToHaveTextAsync("74,999 left");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task A_failed_load_shows_a_spinner_and_then_its_error(string mode)
    {
        ExpectsErrors = true;
        var page = await OpenTodosAsync(await NewUserAsync(), mode);
        await page.EvaluateAsync("() => new MutationObserver(() => window.spun ||= !!document.querySelector('.spinner')).observe(document.body, { childList: true, subtree: true })");

        await ClickAsync(page, "Fail a load");

        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The todo service did not answer.");
        await Expect(page.Locator(".spinner")).ToHaveCountAsync(0);
        Assert.True(await page.EvaluateAsync<bool>("window.spun"));
        await AddAsync(page, "It still works");
    }

    [Fact]
    public async Task Auto_starts_on_the_server_and_carries_on_in_the_browser()
    {
        var page = await OpenAsync(await NewUserAsync(), "/", "Server");
        await AddAsync(page, "Buy milk");
        await page.WaitForFunctionAsync("Object.keys(localStorage).some(key => key.startsWith('blazor-resource-hash'))");

        await ReloadAsync(page, "WebAssembly");

        await Expect(page.Locator(".title").Last).ToHaveTextAsync("Buy milk");
    }

    private static async Task<IPage> OpenTodosAsync(IBrowserContext user, string mode)
    {
        var page = await OpenAsync(user, $"/?mode={mode}", mode);
        await WhenSavedAsync(page);
        return page;
    }

    private static async Task AddAsync(IPage page, string title)
    {
        await page.Locator(".new-todo").FillAsync(title);
        await page.Locator(".new-todo").PressAsync("Enter");
        await Expect(page.Locator(".title").Last).ToHaveTextAsync(title);
        await WhenSavedAsync(page);
    }
}
