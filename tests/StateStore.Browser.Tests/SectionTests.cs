namespace StateStore.Browser.Tests;

public sealed class SectionTests(Site site) : BrowserTest(site)
{
    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Typing_in_a_store_components_section_or_head_content_keeps_the_focus(string mode)
    {
        var page = await OpenAsync(await NewUserAsync(), $"/lab/sections?mode={mode}", mode);
        foreach (var (input, before) in new[] { ("#section", ""), ("#head", "hello ") })
        {
            await page.FocusAsync(input);
            for (var length = 1; length <= 5; length++)
            {
                await page.Keyboard.TypeAsync("hello"[(length - 1)..length]);
                await Expect(page.Locator("#typed")).ToHaveTextAsync(before + "hello"[..length]);
                await Expect(page.Locator(input)).ToBeFocusedAsync();
            }
        }
    }
}
