using System.Text.Json;
using System.Text.Json.Serialization;

namespace StateStore.Tests.Json;

/// <summary>JSON that an earlier version of the app, or a person, wrote.</summary>
public partial class OlderDataTests
{
    private static readonly StoreJsonOptions Options = new() { JsonContext = OlderJson.Default };

    [Fact]
    public void An_init_property_that_the_json_lacks_gets_what_its_initializer_gives()
    {
        var store = new Settings();

        store.LoadJson("""{"font":{"name":"Mono"},"themes":[{"key":"k","fonts":{"code":{"name":"Sans","SIZE":0}},"extra":{"$type":"bold"}}]}""", Options);

        var theme = Assert.Single(store.Themes);
        Assert.Equal((14, "mono", 0), (store.Font.Size, store.Font.Slug, theme.Fonts["code"].Size));
        Assert.Equal(("k", "light", 700), (theme.Key, theme.Mode, Assert.IsType<Bold>(theme.Extra).Weight));
    }

    [Fact]
    public void So_does_one_of_a_type_that_only_a_base_class_holds()
    {
        var store = new MarginBox();

        store.LoadJson("""{"content":{}}""", Options);

        Assert.Equal(8, store.Content!.Left);
    }

    [Fact]
    public void A_default_that_the_writer_leaves_out_on_purpose_comes_back_as_it_was()
    {
        var (store, loaded) = (new Settings { Font = new("Mono") { Size = 0, Indent = 0 } }, new Settings());

        loaded.LoadJson(store.ToJson(Options), Options);
        Assert.Equal(store.Font, loaded.Font);

        var sparse = Options with { JsonContext = SparseJson.Default };
        loaded.LoadJson(store.ToJson(sparse), sparse);
        Assert.Equal(store.Font, loaded.Font);
    }

    [Theory]
    [InlineData("""{"name":"two"}""", null)]
    [InlineData("""{"name":"two","phone":"555"}""", "555")]
    [InlineData("""{"name":"one","phone":"999"}""", "999")]
    public void A_row_without_an_id_passes_no_secret_and_nothing_absent_on_to_another(string row, string? phone)
    {
        var store = new Settings { People = { new() { Name = "one", Phone = "555", Pin = "1234", IsEditing = true } } };

        store.LoadJson($$"""{"people":[{{row}}]}""", Options);

        Assert.Equal((phone, null, false), (store.People[0].Phone, store.People[0].Pin, store.People[0].IsEditing));
    }

    [Fact]
    public void Nor_does_it_pass_on_a_property_or_transient_state_when_it_has_no_secret()
    {
        var store = new Settings { People = { new() { Name = "one", Phone = "555" }, new() { Name = "two", IsEditing = true } } };

        store.LoadJson("""{"people":[{"name":"three"},{"name":"four","phone":null}]}""", Options);

        Assert.All(store.People, person => Assert.Equal((null, false), (person.Phone, person.IsEditing)));
    }

    [Fact]
    public void A_row_is_still_updated_in_place_if_it_has_its_name_or_nothing_to_pass_on()
    {
        Person[] people = [new() { Name = "one", Pin = "1234" }, new() { Name = "two", IsEditing = true }, new() { Name = "three" }];
        var store = new Settings();
        store.People.AddRange(people);

        store.LoadJson("""{"people":[{"name":"new"},{"name":"one","phone":null},{"name":"two","phone":"2"},{"name":"renamed"}]}""", Options);

        Assert.Equal(people, store.People.Skip(1));
        Assert.Equal(("1234", true, "renamed"), (people[0].Pin, people[1].IsEditing, people[2].Name));
    }

    [Theory]
    [InlineData("2026/03/01")]
    [InlineData("2026.3.1")]
    [InlineData(" 2026-03-01 00:00 ")]
    [InlineData("2026-03-01T00:00:00")]
    [InlineData("1 March 2026")]
    [InlineData("Mar 1, 2026")]
    public void A_date_that_can_mean_only_one_day_loads_also_inside_a_record(string text)
    {
        var store = new Settings();

        store.LoadJson($$$"""{"day":"{{{text}}}","time":"{{{text}}}","term":{"end":"{{{text}}}"}}""", Options);

        Assert.Equal((new DateOnly(2026, 3, 1), new DateTime(2026, 3, 1), new DateOnly(2026, 3, 1)), (store.Day, store.Time, store.Term!.End));
    }

    [Theory]
    [InlineData("2026-12-25T10:30:00+0100", 60)]
    [InlineData("2026/12/25 10:30 -01:30", -90)]
    [InlineData("25/12/2026 10:30 UTC", 0)]
    [InlineData("12/25/2026 10:30:00 AM +01", 60)]
    public void An_offset_is_kept_however_it_is_spelled(string text, int minutes)
    {
        var store = new Settings();

        store.LoadJson($$"""{"moment":"{{text}}"}""", Options);

        Assert.Equal((new DateTime(2026, 12, 25, 10, 30, 0), minutes), (store.Moment.DateTime, (int)store.Moment.Offset.TotalMinutes));
    }

    [Theory]
    [InlineData("01/03/2026", "ambiguous, since its day and month could be in either order. Write it as 2030-12-31")]
    [InlineData("26-03-01", "such as 2030-12-31")]
    [InlineData("March 2026", "not a date")]
    [InlineData("1 March", "not a date")]
    [InlineData("2026-02-30", "not a date")]
    [InlineData("2026-03-01 10:30", "not a date")]
    public void Any_other_date_is_refused_with_an_example(string text, string explanation) =>
        Assert.Contains(explanation, Assert.Throws<JsonException>(() => new Settings().LoadJson($$"""{"day":"{{text}}"}""", Options)).Message, StringComparison.Ordinal);

    private sealed record Font(string Name)
    {
        public int Size { get; init; } = 14;

        public string Slug { get; init; } = Name.ToLowerInvariant();

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public int Indent { get; init; } = 4;
    }

    [JsonDerivedType(typeof(Bold), "bold")]
    private record Style;

    private sealed record Bold : Style
    {
        public int Weight { get; init; } = 700;
    }

    private sealed class Theme
    {
        public required string Key { get; init; }

        public string Mode { get; init; } = "light";

        public Dictionary<string, Font> Fonts { get; init; } = [];

        public Style? Extra { get; init; }
    }

    private sealed record Term(DateOnly? End);

    private sealed record Margin
    {
        public int Left { get; init; } = 8;
    }

    [JsonSerializable(typeof(Theme))]
    [JsonSerializable(typeof(Term))]
    [JsonSerializable(typeof(Margin))]
    private sealed partial class OlderJson : JsonSerializerContext;

    [JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault)]
    [JsonSerializable(typeof(Font))]
    private sealed partial class SparseJson : JsonSerializerContext;

    [Store]
    private partial class Box<T>
    {
        public partial T? Content { get; set; }
    }

    [Store]
    private sealed partial class MarginBox : Box<Margin>;

    [Store]
    private sealed partial class Person
    {
        public partial string Name { get; set; } = "";

        public partial string? Phone { get; set; }

        [Secret]
        public partial string? Pin { get; set; }

        [Transient]
        public partial bool IsEditing { get; set; }
    }

    [Store]
    private sealed partial class Settings
    {
        public partial Font Font { get; set; } = new("Serif");

        public partial StoreList<Theme> Themes { get; } = [];

        public partial StoreList<Person> People { get; } = [];

        public partial DateOnly Day { get; set; }

        public partial DateTime Time { get; set; }

        public partial DateTimeOffset Moment { get; set; }

        public partial Term? Term { get; set; }
    }
}
