namespace StateStore.Browser.Tests;

public sealed class ActionTests(Site site) : BrowserTest(site)
{
    [Theory]
    [MemberData(nameof(Modes))]
    public async Task An_action_can_call_JavaScript_raise_callbacks_and_navigate_before_and_after_an_await(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/lab/actions?mode={mode}", mode);
        foreach (var (awaitsFirst, calls) in new[] { (false, "1"), (true, "2") })
        {
            await page.ClickAsync($"#js-{awaitsFirst}");
            await Expect(page.Locator("#text")).ToHaveTextAsync("a%20b, finished");

            await page.ClickAsync($"#callback-{awaitsFirst}");
            await Expect(page.Locator("#calls, #text")).ToHaveTextAsync(["started, finished", calls]);

            await page.ClickAsync($"#plain-{awaitsFirst}");
            await Expect(page.Locator("#plain-calls, #text")).ToHaveTextAsync(["started, finished", calls]);

            await page.ClickAsync($"#navigate-{awaitsFirst}");
            await Expect(page.Locator("#query, #text")).ToHaveTextAsync(["started, finished", $"?mode={mode}&calls={calls}"]);
        }
    }
}
