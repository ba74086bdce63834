namespace StateStore.Browser.Tests.Orders;

/// <summary>Plain pages with other people's components, in an app that tracks all components.</summary>
public sealed class ComponentTests(Site site) : BrowserTest(site, "Orders")
{
    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Grids_a_select_and_a_dialog_follow_another_threads_changes_and_no_others(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/lab/grids?mode={mode}", mode);
        await page.ClickAsync("#open");
        await ShowsAsync("a b", sorted: "a b", open: "a b");

        await ChangeAsync("edit");
        await ShowsAsync("z b", sorted: "b z", open: "z b");
        await Expect(page.Locator("#select input")).ToHaveValueAsync("z");
        await Expect(page.Locator("#status input")).ToHaveValueAsync("z");
        await ChangeAsync("add");
        await ShowsAsync("z b c", sorted: "b c z", open: "z b c");
        await ChangeAsync("remove");
        await ShowsAsync("z c", sorted: "c z", open: "z c");
        await ChangeAsync("hide");
        await ShowsAsync("z c", sorted: "c z", open: "c");

        // Each round reports the count of cells so far, so it takes two more to see what one of them rendered.
        await CellsAfterUnrelatedAsync(20);
        Assert.Equal(await CellsAfterUnrelatedAsync(40), await CellsAfterUnrelatedAsync(60));

        await page.Mouse.ClickAsync(5, 300);
        await page.ClickAsync("#select .mud-input-control");
        await Expect(page.GetByRole(AriaRole.Option)).ToHaveTextAsync(["z", "c"]);
        await ChangeAsync("add");
        await Expect(page.GetByRole(AriaRole.Option)).ToHaveTextAsync(["z", "c", "c"]);

        Task ChangeAsync(string name) => page.DispatchEventAsync($"#{name}", "click");

        async Task ShowsAsync(string all, string sorted, string open)
        {
            await Expect(page.Locator("#data-grid tbody td")).ToHaveTextAsync(all.Split(' '));
            await Expect(page.Locator("#table tbody td")).ToHaveTextAsync(open.Split(' '));
            await Expect(page.Locator("#quick-grid tbody td")).ToHaveTextAsync(sorted.Split(' '));
            await Expect(page.Locator("#dialog")).ToHaveTextAsync(all);
        }

        async Task<string> CellsAfterUnrelatedAsync(int writes)
        {
            await ChangeAsync("unrelated");
            await Expect(page.Locator("#mirror")).ToContainTextAsync($"{writes} writes");
            return (await page.InnerTextAsync("#mirror")).Split(',')[1];
        }
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Typing_in_a_section_keeps_the_focus_and_the_head_follows(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/lab/sections?mode={mode}", mode);
        await page.FocusAsync("#section");
        for (var length = 1; length <= 5; length++)
        {
            await page.Keyboard.TypeAsync("hello"[(length - 1)..length]);
            await Expect(page).ToHaveTitleAsync("hello"[..length]);
            await Expect(page.Locator("meta[name=description]")).ToHaveAttributeAsync("content", "hello"[..length]);
            await Expect(page.Locator("#section")).ToBeFocusedAsync();
        }
    }

    [Fact]
    public async Task A_circuit_that_is_paused_for_an_hour_comes_back_whole()
    {
        // MudBlazor logs one when it starts a second time in a page.
        ExpectsErrors = true;
        var page = await OpenAsync(await NewUserAsync(), "/lab/pause", "Server");
        await page.ClickAsync("#write");
        await Expect(page.Locator("#rows")).ToHaveTextAsync("200 rows, 100000 letters");

        Assert.True(await page.EvaluateAsync<bool>("Blazor.pauseCircuit()"));
        await Expect(await page.APIRequest.GetAsync("/lab/skip")).ToBeOKAsync();
        Assert.True(await page.EvaluateAsync<bool>("Blazor.resumeCircuit()"));
        await page.ClickAsync("#write");

        await Expect(page.Locator("#rows")).ToHaveTextAsync("400 rows, 200000 letters");
    }
}
