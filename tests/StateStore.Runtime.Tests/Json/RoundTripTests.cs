using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using CsCheck;

namespace StateStore.Tests.Json;

public class RoundTripTests
{
    [Fact]
    public void State_is_camel_case_without_secrets_transients_or_ignored_properties()
    {
        var account = new Account { Name = "Zoë <b>", Cache = 1, Password = "hunter2", IsBusy = true };

        Assert.Equal("""{"user/name":"Zoë \u003Cb\u003E","logins":0}""", account.ToJson());
        Assert.Equal("""{"user/name":"Zoë \u003Cb\u003E","isBusy":true,"logins":0}""", account.ToJson(new() { IncludeTransient = true }));
        Assert.Equal("{\n  \"value\": 1\n}", new StoreValue<int>(1).ToJson(new() { WriteIndented = true }));
    }

    [Fact]
    public void Any_scalars_come_back_exactly()
    {
        var values = Gen.Select(Gen.Char.Array[0, 12], Gen.Long, Gen.Decimal, Gen.OneOf(Gen.Double, Gen.Double.Special), Gen.Float, Gen.DateTimeOffset, Gen.Byte.Array, Gen.Guid);
        RandomEdits.ForSeeds(500, seed =>
        {
            var (text, number, price, ratio, small, at, bytes, key) = values.Generate(new PCG(1, (ulong)seed), null, out _);
            var saved = new Scalars { Text = new(text), Letter = text.FirstOrDefault(), Ticks = number, Mask = (ulong)number, Huge = (Int128)number * number, Price = price };
            (saved.Ratio, saved.Small, saved.At, saved.Bytes, saved.Key, saved.Color) = (ratio, small, at, bytes, key, (Color)(number % 5));
            (saved.When, saved.Day, saved.Time, saved.Span) = (at.UtcDateTime, DateOnly.FromDateTime(at.Date), TimeOnly.FromDateTime(at.DateTime), new(number));

            var loaded = new Scalars();
            loaded.LoadJson(saved.ToJson());

            Assert.Equal(Exactly(saved), Exactly(loaded));
        });

        static object Exactly(Scalars s) => (
            s.Text, s.Letter, s.Ticks, s.Mask, s.Huge, s.Price, s.Price.Scale, s.Ratio, double.IsNegative(s.Ratio) && s.Ratio == 0, s.Small, s.At, s.At.Offset,
            Convert.ToHexString(s.Bytes!), s.Key, s.Color, s.When, s.When.Kind, s.Day, s.Time, s.Span);
    }

    [Theory]
    [InlineData("ratio", "\"NaN\"")]
    [InlineData("ratio", "\"-Infinity\"")]
    [InlineData("ratio", "-0")]
    [InlineData("price", "0.00")]
    [InlineData("ticks", "-9223372036854775808")]
    [InlineData("mask", "18446744073709551615")]
    [InlineData("text", "\"cut \\uD83D\"")]
    [InlineData("bytes", "\"\"")]
    [InlineData("access", "\"Read, Write\"")]
    [InlineData("color", "-7")]
    [InlineData("link", "\"../a#b\"")]
    [InlineData("when", "\"0001-01-01T00:00:00Z\"")]
    [InlineData("at", "\"0001-01-01T02:00:00+02:00\"")]
    public void An_awkward_value_is_loaded_even_over_an_equal_one_and_written_as_it_came(string property, string json)
    {
        var store = new Scalars();

        store.LoadJson($$"""{"{{property}}":{{json}}}""");

        Assert.Equal(json, JsonElement.Parse(store.ToJson()).GetProperty(property).GetRawText());
    }

    [Fact]
    public void Equal_values_in_collections_are_replaced_by_the_exact_ones()
    {
        var list = new StoreValue<StoreList<decimal>>([1.0m, 2m]);
        var prices = new StoreValue<StoreDictionary<string, decimal>>(new() { ["a"] = 1.0m });

        list.LoadJson("""{"value":[1.00,2]}""");
        prices.LoadJson("""{"value":{"a":1.00}}""");

        Assert.Equal("1.00", list.Value[0].ToString(CultureInfo.InvariantCulture));
        Assert.Equal("1.00", prices.Value["a"].ToString(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Collections_and_their_keys_need_no_set_up()
    {
        var saved = new Bags { Array = [1], Names = ["a"], Colors = [Color.Blue], Notes = [new() { Text = "n" }], Stack = new([1, 2]), Words = ["w"] };
        saved.Live.Add(new Note { Stars = 2 });
        saved.ByColor = new() { [Color.Green] = [1, null] };
        saved.ByDay = saved.ByDay.Add(new(2030, 1, 2), true);
        saved.BySku.Add(new(7), new(8));
        saved.ByGuid.Add(Guid.Empty, [5, 4]);
        const string Json = """
            {"array":[1],"names":["a"],"live":[{"text":"","stars":2}],"colors":["Blue"],"notes":[{"text":"n","stars":0}],"stack":[2,1],"words":["w"],
            "byColor":{"Green":[1,null]},"byDay":{"2030-01-02":true},"bySku":{"7":8},"byGuid":{"00000000-0000-0000-0000-000000000000":[5,4]}}
            """;

        var loaded = new Bags();
        loaded.LoadJson(Json);

        JsonAssert.Equal(Json, saved.ToJson());
        JsonAssert.Equal(Json, loaded.ToJson());
        Assert.Contains("W", loaded.Words);
        Assert.IsType<StoreList<Note>>(loaded.Live);
    }

    [Fact]
    public void Loading_what_a_store_already_holds_changes_nothing()
    {
        var bags = new Bags { Array = [1], Notes = [new()], Colors = ImmutableArray.Create(Color.Red), ByColor = new() { [Color.Red] = [1] } };
        var calls = 0;
        using var watch = bags.Watch(_ => calls++);

        bags.LoadJson(bags.ToJson());

        Assert.Equal(0, calls);
    }

    [Fact]
    public void Any_state_loads_into_a_fresh_store_and_over_any_other_state() => RandomEdits.ForSeeds(300, seed =>
    {
        using var scope = new StoreScope();
        var (source, used, fresh) = (scope.Create(() => new Board()), scope.Create(() => new Board()), scope.Create(() => new Board()));
        var (edits, otherEdits) = (new RandomEdits(source, seed), new RandomEdits(used, ~seed));
        for (var i = 0; i < 15; i++)
        {
            edits.Act();
            otherEdits.Act();
        }

        var json = source.ToJson();
        fresh.LoadJson(json);
        used.LoadJson(json);

        Assert.Equal(json, fresh.ToJson());
        Assert.Equal(json, used.ToJson());
    });

    [Fact]
    public async Task Streams_and_writers_get_the_same_JSON()
    {
        var (saved, loaded) = (new Note { Text = "é" }, new Note());
        using var stream = new MemoryStream();
        using var envelope = new MemoryStream();

        await saved.WriteJsonAsync(stream);
        stream.Position = 0;
        await loaded.LoadJsonAsync(stream);
        using (var writer = new Utf8JsonWriter(envelope))
        {
            writer.WriteStartArray();
            loaded.WriteJson(writer);
            writer.WriteEndArray();
        }

        Assert.Equal("""[{"text":"é","stars":0}]"""u8, envelope.ToArray());
    }

    [Fact]
    public void A_watcher_of_the_JSON_depends_on_all_of_it()
    {
        var board = new Board { Notes = { new() } };
        var calls = 0;
        using var watch = board.Watch(b => b.ToJson(), _ => calls++);

        board.Notes[0].Stars++;
        board.Tags.Add("t");
        board.Notes[0].IsOpen = true;

        Assert.Equal(2, calls);
    }

    [Fact]
    public async Task A_snapshot_never_has_half_of_another_threads_action()
    {
        using var scope = new StoreScope();
        var board = scope.Create(() => new Board { Notes = { new(), new() } });
        var writer = Task.Run(() =>
        {
            for (var i = 0; i < 20_000; i++)
            {
                board.Actions.Run(b => (b.Notes[0].Stars, b.Notes[1].Stars) = (b.Notes[0].Stars + 1, b.Notes[1].Stars - 1));
            }
        });

        do
        {
            Assert.Equal(0, JsonElement.Parse(board.ToJson()).GetProperty("notes").EnumerateArray().Sum(note => note.GetProperty("stars").GetInt32()));
        }
        while (!writer.IsCompleted);
        await writer;
    }
}
