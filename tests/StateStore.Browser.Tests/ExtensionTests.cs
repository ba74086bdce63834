namespace StateStore.Browser.Tests;

/// <summary>The extension's transport, against a stand-in for the object that the extension gives a page.</summary>
public sealed class ExtensionTests(Site site) : BrowserTest(site)
{
    private const string StandIn = """
        window.log = [];
        window.__REDUX_DEVTOOLS_EXTENSION__ = {
          connect(options) {
            window.options = options;
            return {
              init: state => log = [{ type: "INIT", state }],
              send: (action, state) => log.push({ ...action, state }),
              error: text => window.shownError = text,
              subscribe: listener => window.tell = listener,
              unsubscribe: () => window.tell = null,
            };
          },
        };
        """;

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Actions_appear_and_the_extension_can_dispatch_jump_and_import(string mode)
    {
        var page = await OpenWithExtensionAsync(mode, "?allow=true");
        var letters = page.Locator("#letters");

        await ClickAsync(page, "Write");
        await page.WaitForFunctionAsync("log.at(-1).type === 'Pad/Write'");
        Assert.Equal("100000 100000 ***", await page.EvaluateAsync<string>("[log.at(-1).args.letters, log.at(-1).state.Pad.text.length, log.at(-1).state.Pad.token].join(' ')"));

        await page.EvaluateAsync("""window.saved = log.at(-1).state; tell(undefined); tell({ type: "START" }); tell({ type: "ACTION", payload: "{ type: 'Pad/Write', args: [5] }" })""");
        await Expect(letters).ToHaveTextAsync("100005");

        // The state is larger than a circuit's messages may be.
        await page.EvaluateAsync("""tell({ type: "DISPATCH", payload: { type: "JUMP_TO_ACTION", actionId: 1 }, state: JSON.stringify(saved) })""");
        await Expect(letters).ToHaveTextAsync("100000");

        await page.EvaluateAsync("""tell({ type: "DISPATCH", payload: { type: "IMPORT_STATE", nextLiftedState: { stagedActionIds: [0], computedStates: [{ state: { Pad: { text: "abc" } } }] } } })""");
        await Expect(letters).ToHaveTextAsync("3");
        await page.WaitForFunctionAsync("log.length === 1 && log[0].state.Pad.text === 'abc'");

        await ClickAsync(page, "Stop");
        await page.WaitForFunctionAsync("tell === null");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task It_is_read_only_in_production(string mode)
    {
        var page = await OpenWithExtensionAsync(mode, "");

        await page.EvaluateAsync("""tell({ type: "ACTION", payload: "{ type: 'Pad/Write', args: [5] }" })""");

        await page.WaitForFunctionAsync("window.shownError?.startsWith('The stores are read-only here.')");
        Assert.False(await page.EvaluateAsync<bool>("!!options.features.jump"));
        await Expect(page.Locator("#letters")).ToHaveTextAsync("0");
    }

    [Fact]
    public async Task WebAssembly_allows_changes_when_it_is_started_in_Development()
    {
        var user = await NewUserAsync();
        await user.RouteAsync("**/devtools/*", async route =>
        {
            var html = await (await route.FetchAsync()).TextAsync();
            await route.FulfillAsync(new() { ContentType = "text/html", Body = html.Replace("\"environmentName\":\"Production\"", "\"environmentName\":\"Development\"", StringComparison.Ordinal) });
        });

        var page = await OpenWithExtensionAsync("WebAssembly", "", user);

        Assert.True(await page.EvaluateAsync<bool>("!!options.features.jump"));
    }

    [Fact]
    public async Task Without_the_extension_the_app_works_as_ever()
    {
        var page = await OpenAsync(await NewUserAsync(), "/devtools/Server", "Server");

        await ClickAsync(page, "Write");

        await Expect(page.Locator("#letters")).ToHaveTextAsync("100000");
    }

    private async Task<IPage> OpenWithExtensionAsync(string mode, string query, IBrowserContext? user = null)
    {
        user ??= await NewUserAsync();
        await user.AddInitScriptAsync(StandIn);
        var page = await OpenAsync(user, $"/devtools/{mode}{query}", mode);
        await page.WaitForFunctionAsync("log.length > 0");
        return page;
    }
}
