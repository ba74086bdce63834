using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace StateStore.HotReload.Tests;

public class BlazorTests
{
    private const string Listening = "Now listening on: ";

    [Fact]
    public async Task An_open_page_follows_each_kind_of_edit_and_keeps_its_state()
    {
        SetDefaultExpectTimeout(60_000);
        using var app = new WatchedApp("Site", "--urls", "http://127.0.0.1:0");
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = WatchedApp.Setting("CHROMIUM"), Args = ["--disable-background-networking"] });
        var (page, startup) = (await browser.NewPageAsync(), await app.ReadUntilAsync(Listening, "Waiting for changes"));
        await page.GotoAsync(startup.Find(line => line.Contains(Listening, StringComparison.Ordinal))!.Split(Listening)[1]);
        await ClickAsync("Add", "10");

        app.Replace("Basket.cs", "Count * 10", "Count * 7").Replace("Basket.cs", "Count++", "Count += 2");
        await SaveAsync("7");
        await ClickAsync("Add", "21");

        app.Replace("Basket.cs", "// members", """
            public partial StoreList<string> Gifts { get; } = ["card"];
            [Selector] private string GetReceipt() => $"{Price} with {string.Join(" and ", Gifts)}";
            [Action] private void Wrap() => Gifts.Add("paper");
            private partial int CoerceCount(int value) => Math.Min(value, 4);
            """);
        await SaveAsync("21");
        app.Replace("Till.razor", "@Basket.Price</output>", """@Basket.Receipt</output><button @onclick="Basket.Actions.Wrap">Wrap</button>""");
        await SaveAsync("21 with card");
        await ClickAsync("Wrap", "21 with card and paper");
        await ClickAsync("Add", "28 with card and paper");

        async Task SaveAsync(string shown)
        {
            app.Save();
            await app.ReadUntilAppliedAsync();
            await Expect(page.Locator("output")).ToHaveTextAsync(shown);
        }

        async Task ClickAsync(string button, string shown)
        {
            await page.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
            await Expect(page.Locator("output")).ToHaveTextAsync(shown);
        }
    }
}
