using System.Text;
using System.Text.Json;

namespace StateStore.Tests.Json;

public class LoadTests
{
    private const string HandEdited = "// mine\r\n{ \"COUNT\": \"12\", /* why */ \"Color\": \"blue\",\r\n \"access\": 3, \"price\": \"1.50\", \"text\": \"é\", \"later\": [{}], }\r\n";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    public void A_file_edited_by_hand_loads_in_any_encoding(string encodingName, bool hasMark)
    {
        var store = new Scalars();

        store.LoadJson(Encoding.GetEncoding(encodingName).GetBytes((hasMark ? "\uFEFF" : "") + HandEdited));

        Assert.Equal((12, Color.Blue, Access.Read | Access.Write, 1.50m, "é"), (store.Count, store.Color, store.Access, store.Price, store.Text));
    }

    [Theory]
    [InlineData("{\"name\":\"x\",\n\"notes\":[{},\n{\"stars\":true}]}", "/notes/1/stars", 3, "Expected a number that fits Int32, but found a boolean")]
    [InlineData("{\"name\":\"x\",\n\"numbers\":[1.5]}", "/numbers/0", 2, "Expected a number that fits Int32")]
    [InlineData("{\"name\":\"x\",\"byName\":{\n\"a/b\":5}}", "/byName/a~1b", 2, "Expected an object")]
    [InlineData("{\"name\":\"x\",\"byName\":{\"a\":{},\n\"a\":{}}}", "/byName/a", 2, "given twice")]
    [InlineData("{\"name\":\"x\",\n\"Name\":\"y\"}", "/name", 2, "given twice")]
    [InlineData("{\"name\":\"x\",\"notes\":null}", "/notes", 1, "Expected an array, but found null")]
    [InlineData("{\"name\":\"x\",\"tags\":[null]}", "/tags", 1, "can't hold null")]
    [InlineData("{\"name\":\"x\",\"items\":[\n{\"id\":[]}]}", "/items/0/id", 2, "found an array")]
    [InlineData("{\"name\":\"x\",\n\"notes\":[{\n\"text\":'a'}]}", "/notes/0/text", 3, "invalid start of a value")]
    [InlineData("{\"name\":\"x\"}\n{}", "", 2, "after a single JSON value")]
    [InlineData("{\"name\":\"x\",\n\"notes\":[", "/notes/0", 2, "")]
    [InlineData("[]", "", 1, "Expected an object")]
    [InlineData("", "", 1, "does not contain any JSON")]
    public void Bad_JSON_is_an_error_with_path_and_line_and_changes_nothing(string json, string path, int line, string reason)
    {
        var board = new Board { Name = "old", Notes = { new() { Stars = 1 } }, Tags = { "t" } };
        var before = board.ToJson();
        var calls = 0;
        using var watch = board.Watch(_ => calls++);

        var error = Assert.Throws<JsonException>(() => board.LoadJson(json));

        Assert.Equal((path, line - 1L), (error.Path, error.LineNumber));
        Assert.StartsWith($"Could not load Board{(path == "" ? "" : " at " + path)}, line {line}. ", error.Message, StringComparison.Ordinal);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.Equal((before, 0), (board.ToJson(), calls));
    }

    [Theory]
    [InlineData("""{"color":"Pink"}""", "Red, Green, Blue")]
    [InlineData("""{"ratio":1e999}""", "fits Double")]
    [InlineData("""{"count":2147483648}""", "fits Int32")]
    [InlineData("""{"count":null}""", "found null")]
    [InlineData("""{"at":"yesterday"}""", "ISO 8601")]
    [InlineData("""{"bytes":"!"}""", "Base64")]
    [InlineData("""{"letter":"ab"}""", "one character")]
    public void A_value_that_does_not_fit_says_what_would(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<JsonException>(() => new Scalars().LoadJson(json)).Message, StringComparison.Ordinal);

    [Fact]
    public void Text_in_another_encoding_is_refused() => Assert.Contains(
        "not valid UTF-8",
        Assert.Throws<JsonException>(() => new Scalars().LoadJson(Encoding.Latin1.GetBytes("""{"text":"é"}"""))).Message,
        StringComparison.Ordinal);

    [Fact]
    public async Task Size_and_depth_have_adjustable_limits()
    {
        var deep = string.Concat(Enumerable.Repeat("""{"child":""", 200)) + "null" + new string('}', 200);
        var (board, small) = (new Board(), new StoreJsonOptions { MaxBytes = 10 });
        using var stream = new MemoryStream(new byte[1 << 20]);

        Assert.Contains("depth of 128", Assert.Throws<JsonException>(() => board.LoadJson(deep)).Message, StringComparison.Ordinal);
        Assert.Contains("limit of 10 bytes", Assert.Throws<JsonException>(() => board.LoadJson(deep, small)).Message, StringComparison.Ordinal);
        Assert.Contains("limit of 10 bytes", Assert.Throws<JsonException>(() => board.ToJson(small)).Message, StringComparison.Ordinal);
        await Assert.ThrowsAsync<JsonException>(() => board.LoadJsonAsync(stream, small));
        Assert.True(stream.Position < stream.Length);

        board.LoadJson(deep, new() { MaxDepth = 300 });
        Assert.Contains("MaxDepth", Assert.Throws<JsonException>(() => board.ToJson()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_depth_limit_overflows_the_stack()
    {
        var deep = string.Concat(Enumerable.Repeat("""{"child":""", 100_000)) + "null" + new string('}', 100_000);

        Assert.Throws<JsonException>(() => new Board().LoadJson(deep, new() { MaxDepth = int.MaxValue }));
    }

    [Fact]
    public void Absent_secret_transient_and_ignored_state_stays_as_it_is()
    {
        const string Json = """{"password":"new","isBusy":false,"cache":2,"logins":3}""";
        var account = new Account { Name = "kept", Password = "old", IsBusy = true, Cache = 1, Nickname = "omitted when null" };

        account.LoadJson(Json);
        Assert.Equal(("kept", "old", true, 1, 3, null), (account.Name, account.Password, account.IsBusy, account.Cache, account.Logins, account.Nickname));

        account.LoadJson(Json, new() { IncludeTransient = true });
        Assert.Equal(("old", false), (account.Password, account.IsBusy));
    }

    [Fact]
    public void Rows_are_matched_by_content_so_that_untouched_ones_stay_silent()
    {
        Note a = new() { Text = "a", Pin = "1" }, b = new() { Text = "b" }, c = new() { Text = "c" };
        var board = new Board { Notes = { a, b, c } };
        List<Note> heard = [];
        using IDisposable first = a.Watch(heard.Add), second = b.Watch(heard.Add), third = c.Watch(heard.Add);

        board.LoadJson("""{"notes":[{"text":"c","stars":0}, {"text":"b","stars":5}, {"text":"a","stars":0}, {"text":"new","stars":0}]}""");

        Assert.Equal([c, b, a], board.Notes.Take(3));
        Assert.Equal([b], heard);
        Assert.Equal("1", a.Pin);
    }

    [Fact]
    public void Rows_with_an_id_are_matched_by_it_and_never_reused_for_another()
    {
        Item one = new(1), two = new(2);
        var board = new Board { Items = { one, two } };

        board.LoadJson("""{"items":[{"name":"renamed","ID":"2"},{"id":3}]}""");

        Assert.Same(two, board.Items[0]);
        Assert.Equal(("renamed", 3, 1), (two.Name, board.Items[1].Id, one.Id));
    }

    [Fact]
    public void Rows_keep_their_identity_wherever_the_ids_first_differ() => RandomEdits.ForSeeds(200, seed =>
    {
        var random = new Random(seed);
        Item[] before = [new(0), new(1), new(2), new(3)];
        var board = new Board();
        board.Items.AddRange(before);
        int[] ids = [0, 1, 2, 3, 4, 5];
        random.Shuffle(ids.AsSpan(random.Next(6)));
        ids = ids[..random.Next(7)];

        board.LoadJson($$"""{"items":[{{string.Join(",", ids.Select(id => $$"""{"name":"{{id}}","id":{{id}}}"""))}}]}""");

        Assert.Equal(ids.Select(id => (id, $"{id}")), board.Items.Select(item => (item.Id, item.Name)));
        Assert.Equal(ids.Select(id => id < before.Length ? id : -1), board.Items.Select(item => Array.IndexOf(before, item)));
    });

    [Theory]
    [InlineData("""{"id":"one"}""", "/items/0/id")]
    [InlineData("""{"name":'a',"id":1}""", "/items/0/name")]
    [InlineData("""{"id":1},{"id":""", "/items/1/id")]
    public void A_bad_row_over_a_present_one_is_an_error_with_its_path(string rows, string path) => Assert.Equal(
        path,
        Assert.Throws<JsonException>(() => new Board { Items = { new(1), new(2) } }.LoadJson("""{"items":[""" + rows)).Path);

    [Fact]
    public void Nested_stores_are_updated_in_place_in_one_transaction()
    {
        Note selected = new(), named = new();
        var board = new Board { Selected = selected, ByName = { ["a"] = named, ["gone"] = new() } };
        var calls = 0;
        using var watch = board.Watch(_ => calls++);

        board.LoadJson("""{"selected":{"stars":1},"byName":{"new":{},"a":{"stars":2}}}""");

        Assert.Equal((1, 2, 1), (selected.Stars, named.Stars, calls));
        Assert.Equal(["new", "a"], board.ByName.Keys);
    }

    [Fact]
    public void One_object_in_two_places_stays_shared_only_while_the_JSON_agrees()
    {
        var note = new Note();
        var board = new Board { Notes = { note }, Selected = note };

        board.LoadJson("""{"notes":[{"stars":1}],"selected":{"stars":1}}""");
        Assert.Same(board.Notes[0], board.Selected);

        board.LoadJson("""{"notes":[{"stars":1}],"selected":{"stars":2}}""");
        Assert.Equal((1, 2), (note.Stars, board.Selected.Stars));
    }

    [Fact]
    public void New_stores_belong_to_their_parents_scope_and_a_load_across_scopes_is_all_or_nothing()
    {
        using StoreScope scope = new(), other = new();
        var shared = other.Create(() => new Board());
        var board = scope.Create(() => new Board { Child = shared });

        Assert.Throws<JsonException>(() => board.LoadJson("""{"child":{"name":"x"},"budget":true}"""));
        Assert.Equal("", shared.Name);

        board.LoadJson("""{"child":{"notes":[{}]},"notes":[{}]}""");
        Assert.Equal((scope, other), (board.Notes[0].GetScope(), shared.Notes[0].GetScope()));
    }

    [Fact]
    public void A_load_inside_an_action_is_undone_with_it()
    {
        var board = new Board();

        Assert.Throws<TimeoutException>(() => board.Actions.Run(b =>
        {
            b.LoadJson("""{"name":"x","notes":[{}]}""");
            throw new TimeoutException();
        }));

        Assert.Equal(new Board().ToJson(), board.ToJson());
    }
}
