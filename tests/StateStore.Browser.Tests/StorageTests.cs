namespace StateStore.Browser.Tests;

public sealed class StorageTests(Site site) : BrowserTest(site)
{
    // The sample's tests cover localStorage.
    [Theory]
    [MemberData(nameof(Modes))]
    public async Task IndexedDB_keeps_large_binary_state_and_tells_other_tabs(string mode)
    {
        var user = await NewUserAsync();
        var (page, otherTab) = (await OpenLabAsync(user, mode, "IndexedDb"), await OpenLabAsync(user, mode, "IndexedDb"));

        await page.FillAsync("#size", "500000");
        await Expect(otherTab.Locator("#bytes")).ToHaveTextAsync("500000 intact");
        await ReloadAsync(page, mode);
        await Expect(page.Locator("#bytes")).ToHaveTextAsync("500000 intact");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task A_full_storage_is_reported_and_keeps_what_it_had(string mode)
    {
        ExpectsErrors = true;
        var page = await OpenLabAsync(await NewUserAsync(), mode, "Session");
        await page.FillAsync("#text", "kept 😀");
        await page.WaitForFunctionAsync("sessionStorage.getItem('statestore:note')?.includes('kept')");
        await page.EvaluateAsync("() => { for (let size = 1 << 23; size > 64; size >>= 1) try { sessionStorage.setItem(size, 'x'.repeat(size)); } catch { } }");

        await page.FillAsync("#size", "1000");

        await Expect(page.Locator("#error")).ToContainTextAsync("sessionStorage quota has no room");
        Assert.Contains("kept", await page.EvaluateAsync<string>("sessionStorage.getItem('statestore:note')"));
        await page.FillAsync("#size", "0");
        await WhenSavedAsync(page);
        await ReloadAsync(page, mode);
        await Expect(page.Locator("#text")).ToHaveValueAsync("kept 😀");
        await ClickAsync(page, "Clear");
        await page.WaitForFunctionAsync("sessionStorage.getItem('statestore:note') === null");
    }

    [Theory]
    [InlineData("Server", "Local")]
    [InlineData("Server", "Session")]
    [InlineData("Server", "IndexedDb")]
    [InlineData("WebAssembly", "Local")]
    public async Task Each_kind_conforms(string mode, string kind)
    {
        var page = await OpenLabAsync(await NewUserAsync(), mode, kind);

        await ClickAsync(page, "Check");

        await Expect(page.Locator("#outcome")).Not.ToBeEmptyAsync();
        Assert.Equal("conforms", await page.TextContentAsync("#outcome"));
    }

    [Theory]
    [InlineData("Server", "Local")]
    [InlineData("Server", "IndexedDb")]
    [InlineData("WebAssembly", "Local")]
    public async Task Two_tabs_that_save_at_once_keep_all_rows_and_counts(string mode, string kind)
    {
        var user = await NewUserAsync();
        IPage[] tabs = [await OpenLabAsync(user, mode, kind), await OpenLabAsync(user, mode, kind)];

        await Task.WhenAll(tabs.Select(tab => ClickAsync(tab, "Add rows")));
        await Task.WhenAll(tabs.Select(tab => Expect(tab.Locator("#outcome")).ToHaveTextAsync("added")));

        await ReloadAsync(tabs[0], mode);
        await Expect(tabs[0].Locator("#rows")).ToHaveTextAsync("100 rows, counted 100");
    }

    [Fact]
    public async Task Storages_of_one_circuit_that_are_used_from_many_threads_each_get_their_own_data()
    {
        var page = await OpenLabAsync(await NewUserAsync(), "Server", "Session");

        await ClickAsync(page, "Use many keys");

        await Expect(page.Locator("#outcome")).Not.ToBeEmptyAsync();
        Assert.Equal("200 came back", await page.TextContentAsync("#outcome"));
    }

    [Fact]
    public async Task Another_tab_clearing_all_of_localStorage_is_seen_and_saving_goes_on()
    {
        var user = await NewUserAsync();
        var (page, otherTab) = (await OpenLabAsync(user, "Server", "Local"), await OpenLabAsync(user, "Server", "Local"));
        await page.FillAsync("#text", "before");
        await Expect(otherTab.Locator("#text")).ToHaveValueAsync("before");

        await otherTab.EvaluateAsync("localStorage.clear()");

        await Expect(page.Locator("#notices")).ToHaveTextAsync("1");
        await page.FillAsync("#text", "after");
        await Expect(otherTab.Locator("#text")).ToHaveValueAsync("after");
    }

    private static async Task<IPage> OpenLabAsync(IBrowserContext user, string mode, string kind)
    {
        var page = await OpenAsync(user, $"/lab/storage?mode={mode}&kind={kind}", mode);
        await WhenSavedAsync(page);
        return page;
    }
}
