using System.Text;
using Microsoft.Extensions.DependencyInjection;
using StateStore.Writer;

namespace StateStore.Persistence.Tests;

/// <summary>Ordinary ways to start, end and configure saving that must lose nothing.</summary>
public sealed class EverydayTests : PersistenceFixture
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task State_written_before_it_is_persisted_reaches_an_empty_storage(bool flushes)
    {
        Notebook.Title = "early";
        var saving = await PersistAsync();

        await (flushes ? saving.FlushAsync() : saving.DisposeAsync().AsTask());

        Assert.Equal("early", (string?)SavedState["title"]);
    }

    [Fact]
    public async Task State_that_was_cleared_is_not_saved_again_by_disposing()
    {
        var saving = await PersistAsync();

        await saving.ClearAsync();
        await saving.DisposeAsync();

        Assert.Null(Storage.Text);
    }

    [Fact]
    public async Task A_container_saves_nothing_for_a_store_that_was_only_read()
    {
        await using (var services = Container(Storage))
        {
            await services.GetRequiredService<Tally>().InitializeAsync();
        }

        Assert.Null(Storage.Text);
    }

    [Fact]
    public async Task A_store_that_is_reset_and_persisted_under_another_key_takes_nothing_along()
    {
        Storage.Items["bo"] = Encoding.UTF8.GetBytes(Saved("""{"pages":[{"text":"bo"}]}"""));
        var first = await PersistAsync();
        Notebook.Pages.Add(new() { Text = "ada" });

        await first.DisposeAsync();
        Notebook.ResetState();
        await using var second = await PersistAsync(Options with { Key = "bo" });

        Assert.Equal(("ada", "bo"), ((string?)SavedState["pages"]![0]!["text"], Assert.Single(Notebook.Pages).Text));
    }

    [Theory]
    [InlineData("/pages/1", "A single row can't be excluded")]
    [InlineData("/pages/text", "Write * for every row")]
    [InlineData("/cover/txt", "Page has no property 'txt' in its JSON. It has: text, isOpen.")]
    [InlineData("/pages/*/isopen", "It has: text, isOpen.")]
    [InlineData("/owner/stret", "Address has no property 'stret' in its JSON. It has: street, city.")]
    [InlineData("/prices/tea/cents", "has no parts")]
    public void An_excluded_path_that_names_nothing_or_one_row_is_refused_at_once(string path, string explanation)
    {
        var stored = Storage.Text = Saved("""{"pages":[{},{},{}]}""");

        var error = Assert.Throws<ArgumentException>(() => Notebook.Persist(Storage, Options with { Exclude = [path] }));

        Assert.Contains(explanation, error.Message, StringComparison.Ordinal);
        Assert.Equal((stored, 0), (Storage.Text, Notebook.Pages.Count));
    }

    [Fact]
    public async Task Excluded_paths_may_lead_through_what_is_not_there_yet()
    {
        var board = Scope.Create(() => new Board());
        string[] paths = ["/selected/title", "/cards/*/pin", "/cards/0/votes", "/figure/size", "/groups/any/*", "/address/*"];

        await using var saving = await board.PersistAsync(Storage, Options with { Exclude = paths, Json = new() { JsonContext = BoardJson.Default } });

        Assert.True(saving.IsLoaded);
        Assert.Throws<ArgumentException>(() => board.Persist(Storage, Options with { Exclude = ["/selected/titel"] }));
    }

    [Fact]
    public async Task A_file_with_no_version_is_taken_for_the_first()
    {
        Storage.Text = """{"state":{"name":"old"}}""";

        await PersistAsync(new() { Key = FakeStorage.Key, Version = 2, Migrations = { [2] = state => state["title"] = state["name"]!.DeepClone() } });

        Assert.Equal("old", Notebook.Title);
    }

    [Fact]
    public async Task A_ui_thread_can_dispose_its_container_although_the_storage_awaits_plainly()
    {
        var services = Container(new YieldingStorage(Storage));
        var tally = services.GetRequiredService<Tally>();
        await tally.InitializeAsync();
        tally.Count = 1;

        await Task.Run(() =>
        {
            SynchronizationContext.SetSynchronizationContext(new BlockedUiThread());
            services.Dispose();
        }).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(1, (int)SavedState["count"]!);
    }

    [Fact]
    public async Task An_app_without_a_host_can_load_and_save_its_stores()
    {
        Storage.Text = Saved("""{"count":1}""");
        await using var services = Container(new YieldingStorage(Storage));

        // <snippet no-host>
        await services.LoadSavedStoresAsync();      // before the first page is shown
        services.GetRequiredService<Tally>().Count++;
        await services.FlushSavedStoresAsync();     // when the app is stopped or goes to the background
        // </snippet>

        Assert.Equal(2, (int)SavedState["count"]!);
    }

    [Theory]
    [InlineData("notes")]
    [InlineData("cart:user=0f8fad5b-d9cb-469f-a165-70867728950e")]
    public async Task Clearing_can_take_the_copies_of_its_key_along(string key)
    {
        using var folder = new TemporaryFolder();
        var storage = new FileStorage(folder.Path);
        await storage.WriteAsync(key, "{"u8.ToArray());
        await storage.WriteAsync($"{key}#replaced-{Guid.NewGuid():N}", "{}"u8.ToArray());
        await storage.WriteAsync($"other#replaced-{Guid.NewGuid():N}", "{}"u8.ToArray());
        await using var saving = await Notebook.PersistAsync(storage, Options with { Key = key });

        await saving.ClearAsync(default);
        Assert.Equal(2, (await storage.ListCopiesAsync(key)).Count);
        await saving.ClearAsync(includeCopies: true);
        Assert.StartsWith("other-replaced-", Assert.Single(folder.FileNames), StringComparison.Ordinal);

        // <snippet delete-copies>
        foreach (var copy in await storage.ListCopiesAsync())
        {
            await storage.DeleteCopyAsync(copy);
        }
        // </snippet>

        Assert.Empty(folder.FileNames);
    }

    [Fact]
    public async Task A_file_that_is_damaged_while_the_app_runs_does_not_set_it_back_to_the_backup()
    {
        using var folder = new TemporaryFolder();
        var storage = new FileStorage(folder.Path);
        await using var saving = await Notebook.PersistAsync(storage, Options);
        await saving.TransactAsync(() => Notebook.Count = 1);
        await saving.TransactAsync(() => Notebook.Count = 2);

        File.WriteAllText(storage.GetPath(Options.Key), "{");
        Notebook.Title = "later";
        await saving.FlushAsync();

        Assert.Contains("\"title\":\"later\",\"count\":2", File.ReadAllText(storage.GetPath(Options.Key)), StringComparison.Ordinal);
        AssertFailure(PersistenceFailure.Damaged, "damaged", Assert.Single(Reported));
    }

    private static ServiceProvider Container(IStateStorage storage) =>
        new ServiceCollection().AddStore<Tally>(ServiceLifetime.Singleton, store => store.Persist(Options with { Debounce = TimeSpan.FromHours(1) }, _ => storage)).BuildServiceProvider();

    private sealed class BlockedUiThread : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state)
        {
        }
    }

    private sealed class YieldingStorage(FakeStorage inner) : IStateStorage
    {
        public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken)
        {
            await Task.Yield();
            return await inner.ReadAsync(key, maxLength, cancellationToken);
        }

        public async Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken)
        {
            await Task.Yield();
            await inner.WriteAsync(key, data, cancellationToken);
        }

        public Task DeleteAsync(string key, CancellationToken cancellationToken) => inner.DeleteAsync(key, cancellationToken);
    }
}
