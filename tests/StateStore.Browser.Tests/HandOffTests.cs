using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace StateStore.Browser.Tests;

public sealed partial class HandOffTests(Site site) : BrowserTest(site)
{
    [Theory]
    [InlineData("Server", "")]
    [InlineData("Server", "&large")]
    [InlineData("WebAssembly", "&large")]
    public async Task The_interactive_side_carries_on_from_the_html(string mode, string size)
    {
        var page = await (await NewUserAsync()).NewPageAsync();

        var html = await (await page.GotoAsync($"/lab/first?mode={mode}{size}"))!.TextAsync();
        await WhenRenderedByAsync(page, mode);
        await ClickAsync(page, "0");

        await Expect(page.Locator("button")).ToHaveTextAsync("1");
        await Expect(page.Locator("#id, #first-render, #provided")).ToHaveTextAsync([TextOf(html, "id"), TextOf(html, "id"), TextOf(html, "provided")]);
        await Expect(page.Locator("#padding")).ToHaveTextAsync(size == "" ? "0" : "200000");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Enhanced_navigation_initializes_new_stores_and_leaves_live_ones_alone(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/lab/first?mode={mode}", mode);
        await ClickAsync(page, "0");

        await page.ClickAsync("a");
        await Expect(page.Locator("#second")).ToHaveAttributeAsync("data-renderer", mode);
        await Expect(page.Locator("#id")).Not.ToBeEmptyAsync();
        await page.GoBackAsync();

        await Expect(page.Locator("#first button")).ToHaveTextAsync("1");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task A_store_that_is_new_after_enhanced_navigation_carries_on_from_the_html(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/lab/first?mode={mode}&stays=true", mode);
        var html = "";
        await page.RouteAsync("**/lab/second*", async route =>
        {
            var response = await route.FetchAsync();
            html = await response.TextAsync();
            await route.FulfillAsync(new() { Response = response });
        });

        await page.ClickAsync("a");

        await Expect(page.Locator("#second")).ToHaveAttributeAsync("data-renderer", mode);
        await Expect(page.Locator("#id, #first-render")).ToHaveTextAsync([TextOf(html, "id"), TextOf(html, "id")]);
    }

    [Theory]
    [InlineData("WebAssembly", true)]
    [InlineData("Server", false)]
    [InlineData("Static", false)]
    public async Task State_is_readable_only_on_its_way_to_the_browser_and_secrets_never_are(string mode, bool isReadable)
    {
        var html = await (await (await NewUserAsync()).APIRequest.GetAsync($"/lab/first?mode={mode}")).TextAsync();

        var state = BrowserState().Match(html) is { Success: true } found ? Decode(found.Groups[1].Value) : "";

        Assert.Equal(isReadable, state.Contains(TextOf(html, "id"), StringComparison.Ordinal));
        Assert.DoesNotContain("hunter2", html + state);
    }

    [Fact]
    public async Task Stores_survive_a_paused_circuit()
    {
        var page = await OpenAsync(await NewUserAsync(), "/lab/first?mode=Server", "Server");
        var id = await page.TextContentAsync("#id");
        await ClickAsync(page, "0");
        await Expect(page.Locator("button")).ToHaveTextAsync("1");

        Assert.True(await page.EvaluateAsync<bool>("async () => await Blazor.pauseCircuit() && await Blazor.resumeCircuit()"));

        await Expect(page.Locator("#first button")).ToHaveTextAsync("1");
        await ClickAsync(page, "1");
        await Expect(page.Locator("#first button")).ToHaveTextAsync("2");
        await Expect(page.Locator("#id")).ToHaveTextAsync(id!);
    }

    private static string TextOf(string html, string id) => Guid.Parse(html.Split($"<p id=\"{id}\">")[1].Split('<')[0]).ToString();

    private static string Decode(string comment) => string.Concat(JsonSerializer.Deserialize<Dictionary<string, byte[]>>(Convert.FromBase64String(comment))!
        .Where(entry => entry.Key.StartsWith("StateStore", StringComparison.Ordinal))
        .Select(entry => Encoding.UTF8.GetString(JsonSerializer.Deserialize<byte[]>(entry.Value)!)));

    [GeneratedRegex("<!--Blazor-WebAssembly-Component-State:(.*?)-->")]
    private static partial Regex BrowserState();
}
