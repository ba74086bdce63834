using StateStore.Hosting.Tests;
using StateStore.Persistence.Tests;

namespace StateStore.Browser.Tests.Orders;

public sealed class TwoHostsTests(Site site) : BrowserTest(site, "Orders")
{
    [Fact]
    public async Task An_edit_on_one_host_shows_on_another_that_shares_PostgreSQL()
    {
        await using var postgres = new PostgresServer();
        await postgres.StartAsync();

        await ShareAsync("--Postgres", PostgresServer.ConnectionStringFor(postgres.Port));
    }

    [Fact]
    public async Task Or_Redis()
    {
        using var redis = new RedisServer();
        await redis.StartAsync();

        await ShareAsync("--Redis", redis.Address);
    }

    [Fact]
    public async Task With_no_server_the_orders_are_kept_in_a_file()
    {
        var page = await OpenAsync(await NewUserAsync(), "/?page=7", "Server");
        var name = await RenameFirstAsync(page);
        var file = Path.Combine(Site.Setting("SITES_FOLDER"), "Orders", "saved", "orders.json");

        using var second = await WebApp.StartAsync("Orders");

        await Expect(FirstRow(await OpenAsync(await NewUserAsync(), $"{second.Address}/?page=7", "Server"))).ToContainTextAsync(name);
        Assert.Contains(name, await File.ReadAllTextAsync(file), StringComparison.Ordinal);
    }

    private static ILocator FirstRow(IPage page) => page.Locator("tbody tr").First;

    private static async Task<string> RenameFirstAsync(IPage page)
    {
        var name = $"Renamed {Guid.NewGuid():N}";
        await OpenDialogAsync(page, $"Edit {await page.Locator("tbody td").First.InnerTextAsync()}");
        await page.GetByRole(AriaRole.Dialog).GetByLabel("Customer").FillAsync(name);
        await ClickAsync(page, "Save");
        await Expect(FirstRow(page)).ToContainTextAsync(name);
        return name;
    }

    private async Task ShareAsync(params string[] settings)
    {
        using var first = await WebApp.StartAsync("Orders", settings);
        using var second = await WebApp.StartAsync("Orders", settings);
        IPage[] pages = [await OpenAsync(await NewUserAsync(), first.Address, "Server"), await OpenAsync(await NewUserAsync(), second.Address, "Server")];

        await Expect(FirstRow(pages[1])).ToContainTextAsync(await RenameFirstAsync(pages[0]));

        // Each new order takes the next number, so two that are placed at once must not get the same.
        foreach (var page in pages)
        {
            await ClickAsync(page, "Add Kenya AA");
            await ClickAsync(page, "Cart");
            await page.GetByLabel("Deliver to").FillAsync("Test Kitchen");
        }

        await Task.WhenAll(pages.Select(page => page.GetByRole(AriaRole.Button, new() { Name = "Order for" }).ClickAsync()));
        await Task.WhenAll(pages.Select(page => Expect(page.GetByText("202 of 202 orders")).ToBeVisibleAsync()));
        Assert.DoesNotContain(first.Log.Concat(second.Log), line => line.StartsWith("fail:", StringComparison.Ordinal));
        await Task.WhenAll(pages.Select(page => page.CloseAsync()));
    }
}
