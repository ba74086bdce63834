using System.Text.Json;
using StateStore.Tests.Json;

namespace StateStore.Tests.Changes;

public sealed class ChangeTests : IDisposable
{
    private readonly StoreScope _scope = new();
    private readonly List<ChangeSet> _sets = [];
    private readonly Board _board;

    public ChangeTests()
    {
        _board = _scope.Create(() => new Board { Notes = { new(), new() }, ByName = { ["a"] = new(), ["b"] = new() }, Tags = { "x", "y" } });
        _board.OnChange(_sets.Add);
    }

    private IEnumerable<string> Lines => _sets.SelectMany(set => set.Changes).Select(change => change.ToString());

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void A_set_has_the_store_the_action_and_each_path_with_its_values()
    {
        _board.Actions.Run(board => (board.Name, board.Notes[1].Stars) = ("n", 3));
        _board.Budget = 1;

        Assert.Equal([(_board, "Board", "Run"), (_board, "Board", null)], _sets.Select(set => (set.Store, set.StoreName, set.ActionName)));
        Assert.Equal(
            [("/name", ChangeKind.Replace, "", "n"), ("/notes/1/stars", ChangeKind.Replace, 0, 3)],
            _sets[0].Changes.Select(change => (change.Path, change.Kind, change.OldValue, change.NewValue)));
        Assert.Equal("""[{"op":"replace","path":"/budget","value":1}]""", _sets[1].ToJsonPatch());
    }

    [Fact]
    public void Paths_and_added_stores_are_as_they_were_at_each_write()
    {
        _board.Actions.Run(board =>
        {
            var note = new Note { Text = "new" };
            board.Notes.Add(note);
            note.Stars = 1;
            board.Notes.Move(2, 0);
            note.Text = "moved";
            board.ByName["a/~"] = note;
            board.Tags.Remove("y");
        });
        _board.Notes[0].Stars = 2;

        Assert.Equal(
            [
                """/notes/2: added {"text":"new","stars":0,"isOpen":false}""",
                "/notes/2/stars: 0 -> 1",
                "/notes/0: moved from /notes/2",
                "/notes/0/text: \"new\" -> \"moved\"",
                """/byName/a~1~0: added {"text":"moved","stars":1,"isOpen":false}""",
                "/tags/1: removed \"y\"",
                "/notes/0/stars: 1 -> 2",
                "/byName/a~1~0/stars: 1 -> 2",
            ],
            Lines);
    }

    [Fact]
    public void Clearing_is_one_change()
    {
        Note[] notes = [.. _board.Notes];

        _board.Actions.Run(board =>
        {
            board.Notes.Clear();
            board.ByName.Clear();
            board.Tags.Clear();
        });

        Assert.Equal(["/notes: cleared of 2 items", "/byName: cleared of 2 items", "/tags: cleared of 2 items"], Lines);
        Assert.Equal(notes, (IEnumerable<object>)_sets[0].Changes[0].OldValue!);
    }

    [Fact]
    public void Writes_that_cancel_out_or_are_rolled_back_are_silent()
    {
        var first = _board.Notes[0];
        Action<Board>[] roundTrips =
        [
            board => (board.Name, board.Name) = ("other", ""),
            board => (first.Stars, board.Budget, first.Stars, board.Budget) = (1, 1, 0, 0),
            board => (board.Selected, board.Selected) = (new(), null),
            board => (board.Notes[0], board.Notes[0], board.Notes[0]) = (new(), new(), first),
            board => _ = board.ByName.TryAdd("c", new()) && board.ByName.Remove("c"),
            board => _ = board.Tags.Add("z") && board.Tags.Remove("z"),
            board => board.Notes.Insert(board.Notes.Remove(first) ? 0 : -1, first),
            board => Array.ForEach([0, 1], from => board.Notes.Move(from, 1 - from)),
        ];

        Array.ForEach(roundTrips, _board.Actions.Run);
        Assert.Throws<ArgumentOutOfRangeException>(() => _board.Actions.Run(board =>
        {
            board.Name = "lost";
            board.Notes.RemoveAt(9);
        }));

        Assert.Empty(Lines);
    }

    [Fact]
    public void Secrets_never_appear_and_transient_state_only_in_patches_that_ask()
    {
        _board.Notes[0].Pin = "1234";
        _board.Selected = new Note { Pin = "1234" };
        _board.Selected.IsOpen = true;

        Assert.Equal(["""[{"op":"replace","path":"/selected","value":{"text":"","stars":0}}]""", "[]"], _sets.Select(set => set.ToJsonPatch()));
        Assert.True(_sets[1].Changes[0].IsTransient);
        Assert.Equal("""[{"op":"replace","path":"/selected/isOpen","value":true}]""", _sets[1].ToJsonPatch(new() { IncludeTransient = true }));
        Assert.DoesNotContain("1234", string.Concat(_sets), StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_inside_a_secret_store_or_collection_appears()
    {
        var vault = _scope.Create(() => new Vault());
        vault.OnChange(_sets.Add);

        vault.Memo.Text = "hunter2";
        vault.Keys.Add("hunter2");

        Assert.Empty(Lines);
    }

    [Fact]
    public void Json_attributes_shape_the_changes()
    {
        var account = _scope.Create(() => new Account());
        account.OnChange(_sets.Add);

        (account.Name, account.Cache, account.Nickname, account.Nickname) = ("n", 1, "nick", null);

        Assert.Equal(["/user~1name: \"\" -> \"n\"", "/nickname: added \"nick\"", "/nickname: removed \"nick\""], Lines);
    }

    [Fact]
    public void A_cycle_ends_and_fails_only_the_patch()
    {
        var child = new Board();
        child.Child = child;

        _board.Child = child;
        child.Name = "n";
        child.Child = _board;
        _board.Name = "root";

        Assert.Equal(["/child", "/child/name", "/child/child", "/name"], _sets.Select(set => Assert.Single(set.Changes).Path));
        Assert.Contains("contains itself", Assert.Throws<JsonException>(() => _sets[0].ToJsonPatch()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_web_of_stores_is_reported_at_its_shortest_path()
    {
        var people = _scope.Batch(() => Enumerable.Range(0, 30).Select(_ => new Person()).ToList());
        people.ForEach(person => person.Friends.AddRange(people));
        people[0].OnChange(_sets.Add);

        people[7].Age++;
        people[0].Friends.Add(people[1]);

        Assert.Equal("/friends/7/age", Assert.Single(_sets[0].Changes).Path);
        Assert.All(_sets, set => Assert.Throws<JsonException>(() => set.ToJsonPatch()));
        Assert.Equal(2, _sets.Count);
    }

    [Fact]
    public void A_missing_JSON_type_fails_only_the_patch()
    {
        var customers = _scope.Create(() => new StoreValue<Customer?>(null));
        customers.OnChange(_sets.Add);

        customers.Value = new Customer { Home = new("Oslo") };
        customers.Value.Home = new("Rome");

        Assert.Equal(new Address("Rome"), _sets[1].Changes[0].NewValue);
        Assert.All(_sets, set => Assert.Contains("typeof(Address)", Assert.Throws<NotSupportedException>(() => set.ToJsonPatch()).Message, StringComparison.Ordinal));
        Assert.Contains("Rome", _sets[1].ToJsonPatch(new() { JsonContext = AppJson.Default }), StringComparison.Ordinal);
    }

    [Fact]
    public void A_load_reports_only_what_differs()
    {
        _board.LoadJson("""{"name":"","budget":0.0,"notes":[{},{"stars":1}],"tags":["x","y","z"]}""");

        Assert.Equal(["/budget: 0 -> 0.0", "/notes/1/stars: 0 -> 1", "/tags/2: added \"z\""], Lines);
    }

    [Fact]
    public void Rows_of_a_long_list_and_dictionary_are_found_as_they_shift()
    {
        var random = new Random(1);
        _board.Notes.AddRange(Enumerable.Range(0, 500).Select(_ => new Note()));
        _scope.Batch(() => Enumerable.Range(0, 100).ToList().ForEach(key => _board.ByName[$"{key}"] = new()));
        var other = _board.OnChange(_ => { });
        for (var i = 0; i < 500; i++)
        {
            _board.Notes.Insert(random.Next(10), new());
            var (index, key) = (random.Next(_board.Notes.Count), random.Next(100));
            _sets.Clear();

            _board.Notes[index].Stars++;
            _board.ByName[$"{key}"].Stars++;

            Assert.Equal([$"/notes/{index}/stars", $"/byName/{key}/stars"], _sets.Select(set => set.Changes[0].Path));
            other.Dispose();
        }
    }

    [Fact]
    public void Changes_inside_a_store_of_another_scope_go_to_its_own_listeners()
    {
        using var other = new StoreScope();
        var shared = other.Create(() => new Note());
        shared.OnChange(_sets.Add);

        _board.Selected = shared;
        shared.Stars = 1;

        Assert.Equal([(_board, "/selected"), (shared, "/stars")], _sets.Select(set => (set.Store, set.Changes[0].Path)));
    }
}

[Store]
public partial class Person
{
    public partial int Age { get; set; }
    public partial StoreList<Person> Friends { get; } = [];
}

[Store]
public partial class Vault
{
    [Secret] public partial Note Memo { get; } = new();
    [Secret] public partial StoreList<string> Keys { get; } = [];
}
