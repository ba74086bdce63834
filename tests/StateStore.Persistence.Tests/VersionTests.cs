using System.Text;

namespace StateStore.Persistence.Tests;

public sealed class VersionTests : PersistenceFixture
{
    private static PersistOptions Version4 => new()
    {
        Key = FakeStorage.Key,
        Version = 4,
        Migrations =
        {
            [4] = state => state["title"] = $"{state["title"]} 4",
            [2] = state => state["title"] = $"{state["name"]} 2",
        },
    };

    [Theory]
    [InlineData(1, "name 2 4", 1)]
    [InlineData(2, "title 4", 1)]
    [InlineData(4, "title", 0)]
    public async Task The_migrations_after_the_saved_version_run_in_order_and_their_result_is_saved(int version, string title, int writes)
    {
        Storage.Text = Saved("""{"NAME":"name","title":"title","prices":{"a":1,"A":2}}""", version);

        await PersistAsync(Version4);
        Advance(250);

        Assert.Equal((title, 2, writes), (Notebook.Title, Notebook.Prices.Count, Storage.WriteAttempts));
        Assert.StartsWith("""{"format":1,"version":4,""", Storage.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failing_migration_leaves_the_data_for_a_fixed_app()
    {
        Storage.Text = Saved("""{"title":"saved"}""");

        await AssertRefusedAsync(
            new() { Key = FakeStorage.Key, Version = 2, Migrations = { [2] = _ => throw new System.Text.Json.JsonException("Oops.") } },
            PersistenceFailure.Refused,
            "The migration to version 2 failed. Oops.");
        await AssertRefusedAsync(
            new() { Key = FakeStorage.Key, Version = 2, Migrations = { [2] = state => state["day"] = "someday" } },
            PersistenceFailure.Refused,
            "at /day. ");
    }

    [Theory]
    [InlineData("""{"format":1,"version":2,"state":{}}""", "version 2")]
    [InlineData("""{"state":{"count":[]},"Version":"2","format":1}""", "version 2")]
    [InlineData("""{"format":2,"chunks":[!""", "format 2")]
    public async Task Newer_data_is_neither_loaded_nor_overwritten(string stored, string reason)
    {
        Storage.Text = stored;

        await AssertRefusedAsync(Options, PersistenceFailure.NewerVersion, reason);
    }

    [Fact]
    public async Task Newer_data_that_arrives_after_the_load_is_not_overwritten_until_it_is_cleared()
    {
        var saving = await PersistAsync();
        var newer = Storage.Text = Saved($$"""{"title":"{{new string('x', 1000)}}"}""", version: 2);

        Notebook.Count = 1;
        Advance(60_000);
        Assert.Equal(newer, Storage.Text);
        AssertFailure(PersistenceFailure.NewerVersion, "version 2", Assert.Single(Reported));
        await saving.ClearAsync();
        Notebook.Count = 2;
        await saving.FlushAsync();

        Assert.Equal(2, (int)SavedState["count"]!);
    }

    [Fact]
    public async Task Data_past_a_limit_is_left_alone_and_loads_once_the_limit_is_raised()
    {
        Storage.Text = Saved("""{"title":"saved","deep":[[[1]]]}""");

        await AssertRefusedAsync(Options with { Json = new() { MaxBytes = 20 } }, PersistenceFailure.Refused, "larger than 20 bytes");
        await AssertRefusedAsync(Options with { Json = new() { MaxDepth = 3 } }, PersistenceFailure.Refused, "more than 3 levels");
        await PersistAsync(Options with { Json = new() { MaxDepth = 4 } });

        Assert.Equal("saved", Notebook.Title);
    }

    [Fact]
    public async Task A_missing_json_context_is_not_blamed_on_the_data()
    {
        Scope.JsonContext = null;
        Storage.Text = Saved("""{"owner":{"street":"a","city":"b"}}""");

        await AssertRefusedAsync(Options, PersistenceFailure.Refused, nameof(Address));
    }

    [Fact]
    public async Task Unknown_properties_survive_a_load_and_save()
    {
        Storage.Text = """{"format":1,"note":"mine","version":1,"state":{"future":[1],"pages":[{"text":"a","colour":"red"}]}}""";
        var saving = await PersistAsync();

        Notebook.Pages.Insert(0, new Page());
        await saving.FlushAsync();

        Assert.Equal(("[1]", "red"), (SavedState["future"]!.ToJsonString(), (string?)SavedState["pages"]![1]!["colour"]));
        Assert.EndsWith(""","note":"mine"}""", Storage.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task Half_of_a_surrogate_pair_survives_a_migration_and_in_an_unknown_property(int version)
    {
        Storage.Text = Saved("""{"cover":{"text":"cut \uD83D"},"retired":[{"a":"cut \uD83D"}]}""", version);

        var saving = await PersistAsync(Version4);
        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Equal("cut \uD83D", Notebook.Cover.Text);
        Assert.Contains("""retired":[{"a":"cut \uD83D"}]""", Storage.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_repeated_name_or_a_legacy_code_page_inside_an_unknown_property_does_not_stop_saving()
    {
        Storage.Items[FakeStorage.Key] = Encoding.Latin1.GetBytes(Saved("""{"retired":{"a":1,"a":2,"b":"é\n"}}"""));
        var saving = await PersistAsync();

        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Contains("\"a\":2", Storage.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16", "x")]
    public async Task Newer_data_is_not_overwritten_after_an_editor_has_changed_its_encoding(string name, string shift)
    {
        var saving = await PersistAsync();
        var encoding = Encoding.GetEncoding(name);

        // With one of the shifts, the part that is read for the check ends inside a character.
        var newer = Saved($$"""{"title":"{{shift}}{{string.Concat(Enumerable.Repeat("😀", 200))}}"}""", version: 2);
        Storage.Items[FakeStorage.Key] = [.. encoding.Preamble, .. encoding.GetBytes(newer)];
        Notebook.Count = 1;

        AssertFailure(PersistenceFailure.NewerVersion, "version 2", await Record.ExceptionAsync(() => saving.FlushAsync()));
    }

    [Fact]
    public async Task Unknown_properties_of_a_record_survive_its_replacement()
    {
        Storage.Text = Saved("""{"owner":{"street":"a","city":"b","floor":3}}""");
        var saving = await PersistAsync();

        Notebook.Owner = Notebook.Owner with { City = "c" };
        await saving.FlushAsync();

        Assert.Equal("""{"street":"a","city":"c","floor":3}""", SavedState["owner"]!.ToJsonString());
    }

    private async Task AssertRefusedAsync(PersistOptions options, PersistenceFailure failure, string reason)
    {
        var stored = Storage.Text;
        AssertFailure(failure, reason, await Record.ExceptionAsync(() => PersistAsync(options)));

        var saving = Notebook.Persist(Storage, options);
        Notebook.Count++;
        Advance(60_000);
        await Assert.ThrowsAsync<PersistenceException>(() => saving.DisposeAsync().AsTask());

        Assert.Equal((stored, 0, "untitled"), (Storage.Text, Storage.WriteAttempts, Notebook.Title));
    }
}
