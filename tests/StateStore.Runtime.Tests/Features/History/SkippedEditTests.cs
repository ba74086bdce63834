using CsCheck;

namespace StateStore.Tests.History;

public partial class SkippedEditTests : ScopedTest
{
    private static readonly ChangeOrigin Peer = new("Peer") { Undo = UndoMode.Skip };

    private readonly Sheet _sheet;
    private readonly StoreHistory _history;

    public SkippedEditTests()
    {
        _sheet = Scope.Create(() => new Sheet { Numbers = { 1, 2, 3 }, Rows = { new() { Numbers = { 7 } } } });
        _history = _sheet.TrackHistory();
    }

    [Fact]
    public void They_are_no_step_and_leave_undo_and_redo_in_place()
    {
        _sheet.Title = "a";
        _sheet.Title = "b";
        _history.Undo();

        Theirs(() => _sheet.Cells["x"] = 1);

        Assert.True(_history.Redo() && _history.Undo() && _history.Undo());
        Assert.Equal(("", 1, false), (_sheet.Title, _sheet.Cells["x"], _history.CanUndo));
    }

    [Fact]
    public void A_value_that_they_overwrote_stays_and_the_rest_of_the_step_is_undone()
    {
        _sheet.Title = "mine";
        Scope.Batch(() => (_sheet.Title, _sheet.Cells["x"], _sheet.Cells["y"]) = ("mine again", 1, 1));
        Theirs(() => (_sheet.Title, _sheet.Cells["x"]) = ("theirs", 2));

        _history.Undo();

        Assert.Equal(("theirs", false), (_sheet.Title, _history.CanUndo));
        Assert.Equal([KeyValuePair.Create("x", 2)], _sheet.Cells);
    }

    [Fact]
    public void List_edits_are_undone_where_they_have_moved_to_even_among_equal_items()
    {
        _sheet.Numbers.Add(2);
        _sheet.Numbers.RemoveAt(3);
        _sheet.Numbers.RemoveAt(0);
        Theirs(() => _sheet.Numbers.InsertRange(1, [2, 9]));

        Assert.Equal(["1 2 2 9 3", "1 2 2 9 3 2", "1 2 2 9 3"], Repeat(_history.Undo));
        Theirs(() => _sheet.Numbers.Insert(0, 8));
        Assert.Equal(["8 1 2 2 9 3 2", "8 1 2 2 9 3", "8 2 2 9 3"], Repeat(_history.Redo));
    }

    [Fact]
    public void A_step_with_nothing_left_to_take_back_is_passed_over()
    {
        _sheet.Title = "mine";
        _sheet.Numbers.Add(4);
        Theirs(() => _sheet.Numbers.Remove(4));

        Assert.True(_history.Undo());

        Assert.Equal(("", "1 2 3", false), (_sheet.Title, Numbers, _history.CanUndo));
    }

    [Fact]
    public void Steps_inside_a_row_that_they_removed_are_forgotten()
    {
        var row = _sheet.Rows[0];
        row.Numbers.Add(8);

        Theirs(_sheet.Rows.Clear);

        Assert.False(_history.CanUndo);
        Assert.Equal([7, 8], row.Numbers);
    }

    [Fact]
    public void Undoing_the_move_of_a_row_keeps_what_they_have_written_in_it()
    {
        var row = _sheet.Rows[0];
        Scope.Batch(() =>
        {
            _sheet.Rows.Clear();
            _sheet.Rows.Add(new() { Rows = { row } });
        });
        Theirs(() => row.Title = "theirs");

        _history.Undo();

        Assert.Equal("theirs", Assert.Single(_sheet.Rows).Title);
    }

    [Fact]
    public void They_can_come_in_the_middle_of_a_step()
    {
        Scope.Batch(() =>
        {
            _sheet.Numbers.Add(4);
            Theirs(() => _sheet.Numbers.Insert(0, 9));
            _sheet.Numbers.Remove(2);
        });

        Assert.Equal(["9 1 2 3"], Repeat(_history.Undo));
    }

    [Fact]
    public void An_undo_that_is_rolled_back_can_be_made_again()
    {
        _sheet.Numbers.Add(4);
        _sheet.Numbers.Add(5);
        Theirs(() => _sheet.Numbers.Insert(0, 9));

        RollBack(() => Assert.True(_history.Undo() && _history.Undo()));

        Assert.Equal(["9 1 2 3 4", "9 1 2 3"], Repeat(_history.Undo));
    }

    [Fact]
    public void A_step_is_forgotten_after_ten_thousand_edits_of_its_list()
    {
        _sheet.Numbers.Add(4);
        Theirs(Threads.Repeat(10_000, () => _sheet.Numbers.Add(0)));
        Assert.True(_history.CanUndo);

        Theirs(() => _sheet.Numbers.Add(0));
        Assert.False(_history.CanUndo);
    }

    [Fact]
    public void An_origin_can_clear_the_history_instead()
    {
        _sheet.Title = "mine";

        Scope.Batch(new ChangeOrigin("Open") { Undo = UndoMode.ClearHistory }, () => _sheet.Numbers.Clear());

        Assert.False(_history.CanUndo);
    }

    [Fact]
    public void Undoing_everything_leaves_exactly_what_they_did() => Seeded.ForAll(Gen.Select(Gen.Int[0, 7], Gen.Bool, Gen.Int[0, 99], Gen.Int[0, 99]).Array[1, 40], moves =>
    {
        using var scope = new StoreScope();
        var list = scope.Create(() => new Sheet { Numbers = { 1, 2, 3, 4 } }, key: "sheet").Numbers;
        var history = scope.Stores.Get<Sheet>("sheet").TrackHistory();

        // Own items are negative. One that replaced another stands for it: removing the one removes both for good.
        var (expected, standsFor, next) = (list.ToHashSet(), new Dictionary<int, int>(), 5);
        foreach (var (kind, isTheirs, first, second) in moves)
        {
            var (item, index) = (isTheirs ? next++ : -next++, first % Math.Max(1, list.Count));
            Action edit = kind switch
            {
                0 => () => history.Undo(),
                1 => () => history.Redo(),
                2 when list.Count > 0 => () => Replace(index),
                3 when list.Count > 0 => () => Replace(index, item),
                4 when list.Count > 0 => () => list.Move(index, second % list.Count),
                5 => list.Reverse,
                _ => () => Insert(first % (list.Count + 1), item),
            };
            scope.Batch(isTheirs ? Peer : new("Mine"), edit);
            Assert.Distinct(list);

            void Insert(int at, int added)
            {
                list.Insert(at, added);
                expected.UnionWith(isTheirs ? [added] : []);
            }

            void Replace(int at, int? with = null)
            {
                var original = standsFor.GetValueOrDefault(list[at], list[at]);
                expected.ExceptWith(isTheirs ? [original] : []);
                if (with is not { } added)
                {
                    list.RemoveAt(at);
                    return;
                }

                (list[at], standsFor[added]) = (added, isTheirs ? added : original);
                expected.UnionWith(isTheirs ? [added] : []);
            }
        }

        var (before, undone) = (list.ToArray(), 0);
        while (history.Undo())
        {
            undone++;
        }

        Assert.Equal(expected.Order(), list.Order());
        Threads.Repeat(undone, () => Assert.True(history.Redo()))();
        Assert.Equal(before, list);
    }, count: 2000);

    private string Numbers => string.Join(' ', _sheet.Numbers);

    private void Theirs(Action edit) => Scope.Batch(Peer, edit);

    private List<string> Repeat(Func<bool> step)
    {
        List<string> states = [];
        while (step())
        {
            states.Add(Numbers);
        }

        return states;
    }

    [Store]
    public partial class Sheet
    {
        public partial string Title { get; set; } = "";
        public partial StoreList<int> Numbers { get; } = [];
        public partial StoreDictionary<string, int> Cells { get; } = [];
        public partial StoreList<Sheet> Rows { get; } = [];
    }
}
