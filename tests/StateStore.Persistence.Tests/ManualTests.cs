namespace StateStore.Persistence.Tests;

/// <summary>The code in docs/guides/persistence.md.</summary>
public sealed class ManualTests
{
    [Fact]
    public async Task Saving_and_migrating()
    {
        using var temporary = new TemporaryFolder();
        var folder = temporary.Path;
        await SaveAsync(new Page(), folder);

        // <snippet migrate>
        var options = new PersistOptions
        {
            Key = "page",
            Version = 2,
            Migrations =
            {
                [2] = state =>
                {
                    state.Remove("text", out var text);
                    state["title"] = text;
                },
            },
        };
        // </snippet>

        var upgraded = new Notebook();
        await using var saving = await upgraded.PersistAsync(new FileStorage(folder), options with { Json = new() { JsonContext = TestJson.Default } });
        Assert.Equal("Dear diary", upgraded.Title);
    }

    private static async Task SaveAsync(Page store, string folder)
    {
        // <snippet persist>
        await using var saving = await store.PersistAsync(new FileStorage(folder), new PersistOptions { Key = "page" });
        store.Text = "Dear diary";     // saved once the store has rested for 250 ms
        await saving.FlushAsync();     // or now
        // </snippet>
    }
}
