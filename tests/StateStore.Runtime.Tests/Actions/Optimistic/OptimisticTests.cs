using CsCheck;

namespace StateStore.Tests;

public partial class OptimisticTests : ScopedTest
{
    private readonly UiThread _ui = new();
    private readonly Board _board;

    public OptimisticTests() => _board = New<Board>();

    [Fact]
    public void A_failure_undoes_the_runs_writes_but_not_those_made_over_them()
    {
        var run = Start(() => (_board.Title, _board.Likes, _board.Votes["a"], _board.Votes["b"]) = ("mine", 1, 1, 1));
        Assert.Equal("mine", _board.Title);

        (_board.Likes, _board.Votes["b"]) = (7, 7);
        run(false);

        Assert.Equal(("", 7), (_board.Title, _board.Likes));
        Assert.Equal([new("b", 7)], _board.Votes);
        Assert.IsType<PlannedException>(_board.ActionStatus.Try.Error);
    }

    [Fact]
    public void A_value_someone_else_changed_and_changed_back_is_theirs()
    {
        var run = Start(() => _board.Likes = 1);

        _board.Likes = 2;
        _board.Likes = 1;
        run(false);

        Assert.Equal(1, _board.Likes);
    }

    [Theory]
    [InlineData(true, false, false, "")]
    [InlineData(false, false, false, "")]
    [InlineData(true, true, false, "first")]
    [InlineData(false, true, false, "first")]
    [InlineData(true, false, true, "second")]
    [InlineData(false, false, true, "second")]
    public void Of_two_runs_on_one_property_the_newest_that_succeeded_stands(bool firstEndsFirst, bool firstSucceeds, bool secondSucceeds, string expected)
    {
        var (first, second) = (Start(() => _board.Title = "first"), Start(() => _board.Title = "second"));
        Action[] endings = [() => first(firstSucceeds), () => second(secondSucceeds)];

        endings[firstEndsFirst ? 0 : 1]();
        endings[firstEndsFirst ? 1 : 0]();

        Assert.Equal(expected, _board.Title);
    }

    [Fact]
    public void Removed_keys_go_back_to_their_places()
    {
        (_board.Votes["a"], _board.Votes["b"], _board.Votes["c"]) = (1, 2, 3);
        var run = Start(_board.Votes.Clear);

        _board.Votes["d"] = 4;
        run(false);

        Assert.Equal(["a", "b", "c", "d"], _board.Votes.Keys);
    }

    [Fact]
    public void An_equal_item_that_someone_else_wrote_is_not_mistaken_for_the_runs()
    {
        _board.Items.AddRange([0, 0, 0]);
        var run = Start(() => _board.Items[1] = 1);

        (_board.Items[1], _board.Items[2]) = (2, 1);
        run(false);

        Assert.Equal([0, 2, 1], _board.Items);
    }

    [Fact]
    public void List_edits_are_undone_wherever_other_edits_have_moved_them() => Seeded.ForAll(
        Gen.Select(Gen.Bool, Gen.Int[0, 3], Gen.Int[0, 20], Gen.Int[0, 20]).Array[1, 20],
        steps =>
        {
            // The run edits the even items and adds from 100 up. Others edit the odd ones and add below zero.
            var board = New<Board>();
            board.Items.AddRange(Enumerable.Range(0, 10));
            List<int> withoutRun = [.. board.Items];
            var (ownSteps, fresh) = (new Queue<Action>(), 0);
            var turn = new TaskCompletionSource();
            _ui.Enter(() => board.Actions.Try(async () =>
            {
                while (true)
                {
                    await turn.Task;
                    turn = new();
                    ownSteps.Dequeue()();
                }
            }));
            void AsRun(Action step)
            {
                ownSteps.Enqueue(step);
                turn.SetResult();
                _ui.Tick();
            }

            foreach (var (isOwn, kind, a, b) in steps)
            {
                var candidates = board.Items.Where(item => isOwn ? item >= 100 || (item >= 0 && item % 2 == 0) : item < 0 || (item < 100 && item % 2 == 1)).ToList();
                var (index, item) = (candidates.Count == 0 ? -1 : board.Items.IndexOf(candidates[a % candidates.Count]), isOwn ? 100 + fresh++ : -1 - fresh++);
                var old = index < 0 ? 0 : board.Items[index];
                Action edit = (index < 0 ? 0 : kind) switch
                {
                    0 => () => board.Items.Insert(b % (board.Items.Count + 1), item),
                    1 => () => board.Items.RemoveAt(index),
                    3 when isOwn => () => board.Items.Move(index, b % board.Items.Count),
                    _ => () => board.Items[index] = item,
                };
                if (isOwn)
                {
                    AsRun(edit);
                    continue;
                }

                edit();
                withoutRun = [.. withoutRun.Where(other => index < 0 || kind == 0 || other != old), .. index >= 0 && kind == 1 ? [] : new[] { item }];
            }

            var othersInOrder = board.Items.Where(IsOthers).ToList();
            AsRun(() => throw new PlannedException());

            Assert.Equal(withoutRun.Order(), board.Items.Order());
            Assert.Equal(board.Items.Where(item => item >= 0).Order(), board.Items.Where(item => item >= 0));
            Assert.Equal(othersInOrder, board.Items.Where(IsOthers));

            static bool IsOthers(int item) => item < 0 || (item < 100 && item % 2 == 1);
        });

    [Fact]
    public void An_added_item_is_taken_out_after_someone_sorted_the_list()
    {
        _board.Items.AddRange([3, 1]);
        var run = Start(() => _board.Items.Add(2));

        _board.Items.Sort();
        run(false);

        Assert.Equal([1, 3], _board.Items);
    }

    [Fact]
    public void Writes_in_other_scopes_and_nested_actions_are_undone_and_listeners_hear_once()
    {
        using var other = new StoreScope();
        var (local, remote) = (New<Counter>(), other.Create(() => new Counter()));
        var seen = Record(() => (local.Count, _board.ActionStatus.Try.IsPending));

        Start(() => remote.Count = local.Actions.Add())(false);

        Assert.Equal([(1, true), (0, false)], seen);
        Assert.Equal(0, remote.Count);
    }

    [Fact]
    public void A_timeout_undoes_the_writes_and_discards_later_ones()
    {
        var response = new TaskCompletionSource();
        _ui.Enter(() => _board.Actions.Try(async () =>
        {
            _board.Likes = 1;
            await response.Task;
            _board.Title = "late";
        }));

        Clock.Advance(TimeSpan.FromSeconds(1));
        _ui.Tick();
        response.SetResult();
        _ui.Tick();

        Assert.Equal((0, ""), (_board.Likes, _board.Title));
        Assert.IsType<TimeoutException>(_board.ActionStatus.Try.Error);
    }

    [Fact]
    public void A_store_that_joins_a_scope_during_a_run_loses_only_the_runs_writes()
    {
        var (board, response) = (new Board(), new TaskCompletionSource());
        _ui.Enter(() => board.Actions.Try(() =>
        {
            (board.Title, board.Likes) = ("mine", 1);
            board.Items.Add(1);
            return response.Task;
        }));

        Scope.Stores.Add(board, key: "joined");
        board.Likes = 7;
        board.Items.Insert(0, 7);
        var sizes = Record(() => board.Items.Count);
        response.SetException(new PlannedException());
        _ui.Tick();

        Assert.Equal(("", 7), (board.Title, board.Likes));
        Assert.Equal([7], board.Items);
        Assert.Equal([1], sizes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_that_is_rolled_back_leaves_no_undo_step(bool timesOut)
    {
        using var history = _board.TrackHistory();
        var run = Start(() => _board.Likes = 1);

        if (timesOut)
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            _ui.Tick();
        }
        else
        {
            run(false);
        }

        Assert.Equal((0, false), (_board.Likes, history.CanUndo));
    }

    /// <returns>A function that lets the run succeed or fail.</returns>
    private Action<bool> Start(Action writes)
    {
        var succeeds = new TaskCompletionSource<bool>();
        _ui.Enter(() => _board.Actions.Try(async () =>
        {
            writes();
            _ = await succeeds.Task ? 0 : throw new PlannedException();
        }));
        return success =>
        {
            succeeds.SetResult(success);
            _ui.Tick();
        };
    }

    [Store]
    public partial class Board
    {
        public partial string Title { get; set; } = "";
        public partial int Likes { get; set; }
        public partial StoreList<int> Items { get; } = [];
        public partial StoreDictionary<string, int> Votes { get; } = [];

        [Action(OnError = OnError.Rollback, TimeoutMs = 1000)] private Task Try(Func<Task> body) => body();
    }
}
