using System.Text.Json.Nodes;

namespace StateStore.Persistence.Tests;

public sealed class LoadingTests : PersistenceFixture
{
    private readonly TaskCompletionSource _read = new();

    [Fact]
    public async Task A_load_is_one_notification_and_is_not_saved_back()
    {
        Storage.Text = Saved("""{ "title": "saved", "count": 3 }""");
        var notifications = 0;
        Notebook.Watch(_ => notifications++);

        var saving = await PersistAsync();
        Advance(10_000);
        await saving.DisposeAsync();

        Assert.Equal(("saved", 3, 1, 0), (Notebook.Title, Notebook.Count, notifications, Storage.WriteAttempts));
    }

    [Fact]
    public async Task A_write_before_the_load_waits_for_it_and_wins_for_its_own_value_only()
    {
        Notebook.Prices["gone"] = 0;
        var saving = StartSlowLoad("""
            {"title":"saved","count":3,"owner":{"street":"saved","city":"saved"},"cover":{"text":"saved","isOpen":true},"prices":{"a":1,"b":2,"gone":3}}
            """);

        Notebook.Title = "mine";
        Notebook.Cover.Text = "mine";
        Notebook.Owner = Notebook.Owner with { Street = "mine" };
        Notebook.Prices["b"] = 20;
        Notebook.Prices["*"] = 30;
        Notebook.Prices.Remove("gone");
        Advance(10_000);
        Assert.Equal((false, 0), (saving.IsLoaded, Storage.WriteAttempts));
        await FinishLoadAsync(saving);

        Assert.Equal(("mine", 3, new Address("mine", "saved")), (Notebook.Title, Notebook.Count, Notebook.Owner));
        Assert.Equal(("mine", true), (Notebook.Cover.Text, Notebook.Cover.IsOpen));
        Assert.Equal(new Dictionary<string, decimal> { ["a"] = 1, ["b"] = 20, ["*"] = 30 }, Notebook.Prices.ToDictionary());
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Notebook.ToJson()), SavedState));
        Assert.Contains("/title", saving.LastConflicts.Select(conflict => conflict.Path));
        Assert.Empty(Reported);
    }

    [Theory]
    [InlineData("""{"pages":[{"text":"saved"},{"text":"too"}]}""", "saved too mine")]
    [InlineData("""{"Pages":[{"TEXT":"mine"}]}""", "mine mine")]
    [InlineData("""{"pages":[]}""", "mine")]
    [InlineData("{}", "mine")]
    public async Task A_row_that_is_added_before_the_load_ends_is_kept_with_the_saved_ones(string state, string expected)
    {
        var saving = StartSlowLoad(state);
        var mine = new Page { Text = "mine" };

        Notebook.Pages.Add(mine);
        await FinishLoadAsync(saving);

        Assert.Equal(expected, string.Join(' ', SavedState["pages"]!.AsArray().Select(page => page!["text"])));
        Assert.Contains(mine, Notebook.Pages);
        Assert.Equal([FakeStorage.Key], Storage.Items.Keys);
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task Such_a_row_joins_the_saved_ones_after_their_migration()
    {
        var saving = StartSlowLoad(
            """{"sheets":[{"text":"saved"}]}""",
            new() { Key = FakeStorage.Key, Version = 2, Migrations = { [2] = state => state["pages"] = state["sheets"]!.DeepClone() } });

        Notebook.Pages.Add(new Page { Text = "mine" });
        await FinishLoadAsync(saving);

        Assert.Equal(["saved", "mine"], Notebook.Pages.Select(page => page.Text));
    }

    [Fact]
    public async Task A_row_that_a_new_store_begins_with_does_not_come_back_with_an_early_write()
    {
        Notebook.Pages.Add(new Page { Text = "welcome" });
        var saving = StartSlowLoad("""{"pages":[]}""");

        Notebook.Pages.Add(new Page { Text = "mine" });
        await FinishLoadAsync(saving);

        Assert.Equal(["mine"], Notebook.Pages.Select(page => page.Text));
    }

    [Fact]
    public async Task A_row_that_was_removed_on_purpose_is_no_failure_when_a_reload_finds_it()
    {
        Storage.Text = Saved("""{"pages":[{}]}""");
        var saving = await PersistAsync();
        Notebook.Pages.Clear();

        Storage.Text = Saved("""{"count":1,"pages":[{}]}""");
        await saving.ReloadAsync();
        await saving.FlushAsync();

        Assert.Equal((1, 0), (Notebook.Count, Notebook.Pages.Count));
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task Null_where_the_annotation_forbids_it_loads_and_is_reported_once_with_its_path()
    {
        Storage.Text = Saved("""{"title":null,"titleAtStart":null,"owner":{"street":null,"city":"x"},"pages":[{"text":null},null]}""");

        var saving = await PersistAsync();
        Storage.Text = Storage.Text.Replace("\"x\"", "\"y\"", StringComparison.Ordinal);
        await saving.ReloadAsync();

        Assert.Equal((null, null, "y"), (Notebook.Title, Notebook.Pages[1], Notebook.Owner.City));
        AssertFailure(PersistenceFailure.UnexpectedNull, "null at /title, /owner/street, /pages/0/text, /pages/1, which", Assert.Single(Reported));
    }

    [Fact]
    public async Task A_merge_hook_decides_in_place_of_that_rule()
    {
        var saving = StartSlowLoad("""{"count":3}""", Options with { Merge = (saved, present) => saved["count"] = (int)saved["count"]! + (int)present["count"]! });

        Notebook.Count = 2;
        await FinishLoadAsync(saving);

        Assert.Equal((5, 5), (Notebook.Count, (int)SavedState["count"]!));
    }

    [Fact]
    public async Task Initializers_run_after_the_load()
    {
        StartSlowLoad("""{"title":"saved"}""");

        var initialized = Task.WhenAll(Notebook.InitializeAsync(), Scope.InitializeAsync());
        Assert.Null(Notebook.TitleAtStart);
        _read.SetResult();
        await initialized;

        Assert.Equal("saved", Notebook.TitleAtStart);
    }

    [Fact]
    public async Task Of_overlapping_loads_the_newest_wins()
    {
        var saving = StartSlowLoad("""{"title":"old"}""");
        (Storage.Text, Storage.ReadDelay) = (Saved("""{"title":"new"}"""), Task.CompletedTask);

        var newer = saving.ReloadAsync();
        await FinishLoadAsync(saving);
        await newer;

        Assert.Equal("new", Notebook.Title);
    }

    [Fact]
    public async Task A_change_elsewhere_is_loaded_around_unsaved_writes_only()
    {
        var saving = await PersistAsync();
        Notebook.Title = "saved here";
        await saving.FlushAsync();
        Notebook.Count = 1;

        Storage.Text = Saved("""{"title":"other tab","count":9}""");
        Storage.ChangedElsewhere!();

        Assert.Equal(("other tab", 1), (Notebook.Title, Notebook.Count));
    }

    [Fact]
    public async Task A_failed_load_is_retried_and_nothing_is_saved_meanwhile()
    {
        (Storage.Text, Storage.ReadDelay) = (Saved("""{"title":"saved"}"""), Failure());
        var saving = Notebook.Persist(Storage, Options);
        Notebook.Count = 1;

        await Assert.ThrowsAsync<PersistenceException>(() => Notebook.InitializeAsync());
        await Assert.ThrowsAsync<PersistenceException>(() => saving.FlushAsync());
        Assert.Equal(0, Storage.WriteAttempts);
        Storage.ReadDelay = Task.CompletedTask;
        Advance(30_000);

        Assert.Equal(("saved", 1), ((string?)SavedState["title"], (int)SavedState["count"]!));
        AssertFailure(PersistenceFailure.Storage, "Could not read", Assert.Single(Reported));
    }

    [Fact]
    public async Task A_load_survives_the_rollback_of_the_transaction_that_started_it()
    {
        Storage.Text = Saved("""{"title":"saved"}""");

        Assert.Throws<IOException>(() => Scope.Batch(() =>
        {
            Notebook.Persist(Storage, Options);
            throw new IOException();
        }));
        await Notebook.InitializeAsync();

        Assert.Equal("saved", Notebook.Title);
    }

    [Fact]
    public async Task A_load_survives_the_superseding_of_the_action_that_started_it()
    {
        (Storage.Text, Storage.ReadDelay) = (Saved("""{"title":"saved"}"""), _read.Task);
        _ = Notebook.Actions.Run(() => PersistAsync());

        await Notebook.Actions.Run(() => Task.CompletedTask);
        await FinishLoadAsync(Notebook.GetPersistence()!);

        Assert.Equal("saved", Notebook.Title);
    }

    [Fact]
    public async Task A_listener_that_throws_does_not_make_the_data_damaged()
    {
        var stored = Storage.Text = Saved("""{"title":"saved"}""");
        var error = new System.Text.Json.JsonException();
        Notebook.Watch(_ => throw error);

        var saving = await PersistAsync();

        Assert.Equal((stored, "saved", null), (Storage.Text, Notebook.Title, saving.LastError));
        Assert.Equal([error], Reported);
    }

    [Fact]
    public async Task Disposing_gives_up_a_load_that_nothing_depends_on()
    {
        var saving = StartSlowLoad("""{"title":"saved"}""");

        await saving.DisposeAsync();
        _read.SetResult();

        Assert.Equal("untitled", Notebook.Title);
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task A_load_is_no_step_of_history_and_ends_those_before_it()
    {
        var saving = await PersistAsync();
        using var history = Notebook.TrackHistory();
        Notebook.Count = 1;

        Storage.Text = Saved("""{"title":"other tab"}""");
        await saving.ReloadAsync();

        Assert.False(history.CanUndo);
    }

    [Fact]
    public async Task After_a_failed_reload_a_save_loads_first()
    {
        var saving = await PersistAsync();
        (Storage.Text, Storage.ReadDelay) = (Saved("""{"title":"other tab"}"""), Failure());
        await Assert.ThrowsAsync<PersistenceException>(() => saving.ReloadAsync());

        Storage.ReadDelay = Task.CompletedTask;
        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Equal(("other tab", 1), ((string?)SavedState["title"], (int)SavedState["count"]!));
    }

    [Fact]
    public async Task A_reload_that_finds_only_damage_saves_what_is_in_memory()
    {
        Storage.Text = Saved("""{"title":"good"}""");
        var saving = await PersistAsync();

        Storage.Text = "{";
        await saving.ReloadAsync();
        await saving.FlushAsync();

        Assert.Equal("good", (string?)SavedState["title"]);
    }

    [Fact]
    public async Task Excluded_state_is_not_loaded_or_saved_even_inside_a_record()
    {
        Storage.Text = Saved("""{"title":"saved","owner":{"street":"saved","city":"saved"}}""");

        var saving = await PersistAsync(Options with { Exclude = ["/title", "/owner/street"] });
        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Equal(("untitled", new Address("none", "saved")), (Notebook.Title, Notebook.Owner));
        Assert.Equal("""{"city":"saved"}""", SavedState["owner"]!.ToJsonString());
    }

    [Fact]
    public async Task Excluded_state_stays_with_its_row_when_a_load_reorders_them()
    {
        Notebook.Pages.AddRange([new Page { Text = "a", IsOpen = true }, new Page { Text = "b" }]);
        Storage.Text = Saved("""{"pages":[{"text":"b"},{"text":"a"}]}""");

        await PersistAsync(Options with { Exclude = ["/pages/*/isOpen"] });

        Assert.Equal([("b", false), ("a", true)], Notebook.Pages.Select(page => (page.Text, page.IsOpen)));
    }

    [Fact]
    public async Task A_load_counts_although_the_run_that_started_it_is_superseded()
    {
        StorePersistence? saving = null;
        _ = Notebook.Actions.Run(() =>
        {
            saving = StartSlowLoad("""{"title":"saved"}""");
            return new TaskCompletionSource().Task;
        });
        await Notebook.Actions.Run(() => Task.CompletedTask);

        await FinishLoadAsync(saving!);
        Notebook.Count = 1;
        await saving!.FlushAsync();

        Assert.Equal(("saved", "saved"), (Notebook.Title, (string?)SavedState["title"]));
    }

    private StorePersistence StartSlowLoad(string state, PersistOptions? options = null)
    {
        (Storage.Text, Storage.ReadDelay) = (Saved(state), _read.Task);
        return Notebook.Persist(Storage, options ?? Options);
    }

    private async Task FinishLoadAsync(StorePersistence saving)
    {
        _read.SetResult();
        await saving.FlushAsync();
    }
}
