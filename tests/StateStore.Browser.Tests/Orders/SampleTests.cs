using System.Text.RegularExpressions;

namespace StateStore.Browser.Tests.Orders;

public sealed class SampleTests(Site site) : BrowserTest(site, "Orders")
{
    [Fact]
    public async Task One_users_edit_shows_in_anothers_grid_and_as_a_conflict_in_their_dialog()
    {
        var (mine, theirs) = (await OpenAsync(await NewUserAsync(), "/?page=3", "Server"), await OpenAsync(await NewUserAsync(), "/?page=3", "Server"));
        var edit = $"Edit {await FirstNumber(mine).InnerTextAsync()}";
        await OpenDialogAsync(theirs, edit);
        await OpenDialogAsync(mine, edit);

        await theirs.GetByRole(AriaRole.Dialog).GetByLabel("Customer").FillAsync("Other name");
        await mine.GetByRole(AriaRole.Dialog).GetByLabel("Customer").FillAsync("<b>New name</b>");
        await ClickAsync(mine, "Save");

        await Expect(theirs.Locator("tbody tr").First).ToContainTextAsync("<b>New name</b>");
        await Expect(theirs.GetByRole(AriaRole.Dialog)).ToContainTextAsync("the same fields: Customer.");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task The_dialog_edits_a_validated_draft(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/?mode={mode}&page=5", mode);
        var edit = $"Edit {await FirstNumber(page).InnerTextAsync()}";
        var (row, dialog) = (page.Locator("tbody tr", new() { Has = page.GetByLabel(edit) }), page.GetByRole(AriaRole.Dialog));
        var (customer, bags, save) = (dialog.GetByLabel("Customer"), dialog.GetByLabel("Bags of").First, dialog.GetByRole(AriaRole.Button, new() { Name = "Save" }));
        var before = await row.InnerTextAsync();
        await OpenDialogAsync(page, edit);
        var name = await customer.InputValueAsync();

        await customer.FillAsync("");
        await Expect(dialog).ToContainTextAsync("Name the customer.");
        await Expect(save).ToBeEnabledAsync();
        await customer.FillAsync(name);
        await Expect(dialog).Not.ToContainTextAsync("Name the customer.");
        await Expect(save).ToBeDisabledAsync();

        await bags.FillAsync("0");
        await Expect(dialog).ToContainTextAsync("1 to 999");
        await bags.FillAsync("500");
        await Expect(dialog).ToContainTextAsync("needs a reference");
        await dialog.GetByLabel("Reference").FillAsync("PO-1");
        await Expect(dialog).Not.ToContainTextAsync("needs a reference");

        // The check takes longer than the click, and a save that didn't wait for it would close the dialog.
        await customer.FillAsync("Night Owl Diner");
        await save.ClickAsync();
        await Expect(dialog).ToContainTextAsync("credit is on hold");
        await ClickAsync(page, "Cancel");
        await Expect(dialog).ToBeHiddenAsync();
        Assert.Equal(before, await row.InnerTextAsync());

        await OpenDialogAsync(page, edit);
        await customer.FillAsync("Early Bird Diner");
        await ClickAsync(page, "Add a coffee");
        await page.Locator(".mud-menu-item").First.ClickAsync();
        await save.ClickAsync();
        await Expect(dialog).ToBeHiddenAsync();
        await Expect(row).ToContainTextAsync("Early Bird Diner");
    }

    [Fact]
    public async Task Leaving_with_a_dirty_draft_asks_first()
    {
        var page = await OpenAsync(await NewUserAsync(), "/?page=6", "Server");
        var asked = new TaskCompletionSource<IDialog>();
        page.Dialog += (_, question) => asked.TrySetResult(question);
        var first = await FirstNumber(page).InnerTextAsync();
        await ClickAsync(page, "Page 7");
        await Expect(page).ToHaveURLAsync("/?page=7");
        await Expect(FirstNumber(page)).Not.ToHaveTextAsync(first);
        await OpenDialogAsync(page, $"Edit {await FirstNumber(page).InnerTextAsync()}");
        await page.GetByLabel("Reference").FillAsync("unsaved");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Save" })).ToBeEnabledAsync();

        await page.EvaluateAsync("setTimeout(() => history.back())");
        var question = await asked.Task.WaitAsync(TimeSpan.FromMinutes(1));
        await question.DismissAsync();

        Assert.Equal("Leave this page and lose your changes?", question.Message);
        await Expect(page).ToHaveURLAsync("/?page=7");
        await Expect(page.GetByLabel("Reference")).ToHaveValueAsync("unsaved");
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
