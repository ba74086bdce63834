using System.Text.RegularExpressions;

namespace StateStore.Browser.Tests.Orders;

public sealed class SampleTests(Site site) : BrowserTest(site, "Orders")
{
    [Fact]
    public async Task One_users_edit_shows_in_anothers_grid_and_open_dialog()
    {
        var (mine, theirs) = (await OpenAsync(await NewUserAsync(), "/?page=3", "Server"), await OpenAsync(await NewUserAsync(), "/?page=3", "Server"));
        var edit = $"Edit {await FirstNumber(mine).InnerTextAsync()}";
        await ClickAsync(theirs, edit);
        await ClickAsync(mine, edit);

        await mine.GetByRole(AriaRole.Dialog).GetByLabel("Customer").FillAsync("<b>New name</b>");
        await ClickAsync(mine, "Save");

        await Expect(theirs.Locator("tbody tr").First).ToContainTextAsync("<b>New name</b>");
        await Expect(theirs.GetByRole(AriaRole.Dialog).GetByLabel("Customer")).ToHaveValueAsync("<b>New name</b>");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Prices_move_and_a_cart_becomes_an_order(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/?mode={mode}", mode);
        var price = page.Locator("[data-price]").First;
        await Expect(price).Not.ToHaveTextAsync(await price.InnerTextAsync());

        await ClickAsync(page, "Add Kenya AA");
        await ClickAsync(page, "Add Kenya AA");
        await HasInCartAsync(page, 2);
        await ClickAsync(page, "Cart");
        await page.GetByLabel("Deliver to").FillAsync("Test Kitchen");
        await page.GetByRole(AriaRole.Button, new() { Name = "Order for" }).ClickAsync();

        await Expect(page.Locator("tbody tr").First).ToContainTextAsync("Test Kitchen");
        await HasInCartAsync(page, 0);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Each_account_has_its_own_cart_and_filter(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/?mode={mode}&q=Bakery", mode);
        await ClickAsync(page, "Add Kenya AA");
        await HasInCartAsync(page, 1);

        await SignInAsync(page, "buyer", "manager");
        await Expect(page.Locator("[data-cart-line]")).ToHaveCountAsync(0);
        await Expect(page.GetByLabel("Customer")).ToHaveValueAsync("");
        await Expect(page).ToHaveURLAsync($"/?mode={mode}");
        await ClickAsync(page, "Add Sumatra Gayo");
        await ClickAsync(page, "Add Sumatra Gayo");
        await HasInCartAsync(page, 2);

        await SignInAsync(page, "manager", "buyer");
        await Expect(page.Locator("[data-cart-line]")).ToContainTextAsync(["1 × Kenya AA"]);
        await HasInCartAsync(page, 1);
        await SignInAsync(page, "buyer", "manager");
        await Expect(page.Locator("[data-cart-line]")).ToContainTextAsync(["2 × Sumatra Gayo"]);
        await HasInCartAsync(page, 2);
        await ReloadAsync(page, mode);
        await HasInCartAsync(page, 1);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task The_filter_and_page_are_in_the_url_and_its_history(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/?mode={mode}&status=Lost&page=2", mode);
        var second = await FirstNumber(page).InnerTextAsync();
        var entries = await page.EvaluateAsync<int>("history.length");

        await ClickAsync(page, "Page 3");
        await Expect(page).ToHaveURLAsync($"/?mode={mode}&page=3");
        await Expect(FirstNumber(page)).Not.ToHaveTextAsync(second);
        await page.GoBackAsync();
        await Expect(FirstNumber(page)).ToHaveTextAsync(second);
        await page.GoForwardAsync();
        await Expect(FirstNumber(page)).Not.ToHaveTextAsync(second);

        await page.GetByLabel("Customer").PressSequentiallyAsync("Museum Café");
        await Expect(page).ToHaveURLAsync(new Regex($@"\?mode={mode}&q=Museum%20Caf%C3%A9$"));
        await Expect(page.GetByLabel("Customer")).ToHaveValueAsync("Museum Café");
        await Expect(page.Locator("tbody td:nth-child(2)")).ToHaveTextAsync(Enumerable.Repeat("Museum Café", 10));

        // One for the page, and one for the first letter, which also went back to the first page.
        Assert.Equal(entries + 2, await page.EvaluateAsync<int>("history.length"));
    }

    [Fact]
    public async Task A_deep_link_is_prerendered_with_no_redirect()
    {
        var user = await NewUserAsync();

        var response = await user.APIRequest.GetAsync("/?q=kiosk&page=oops", new() { MaxRedirects = 0 });

        var customers = Regex.Matches(await response.TextAsync(), """data-label="Customer"[^>]*>([^<]+)""").Select(match => match.Groups[1].Value);
        Assert.Equal(200, response.Status);
        Assert.Equal(Enumerable.Repeat("Station Kiosk", 10), customers);
    }

    private static ILocator FirstNumber(IPage page) => page.Locator("tbody td").First;

    private static Task HasInCartAsync(IPage page, int count) => Expect(page.Locator("[data-cart-count]")).ToHaveAttributeAsync("data-cart-count", $"{count}");

    private static async Task SignInAsync(IPage page, string from, string to)
    {
        await ClickAsync(page, from);
        await page.GetByText($"Sign in as {to}").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = to, Exact = true })).ToBeVisibleAsync();
    }
}
