using CsCheck;

namespace StateStore.Tests;

public partial class LongLoopTests : ScopedTest
{
    [Theory]
    [InlineData("rollback")]
    [InlineData("history")]
    [InlineData("optimistic")]
    [InlineData("rollback with savepoints")]
    [InlineData("history with savepoints")]
    [InlineData("optimistic with savepoints")]
    [InlineData("history over stretches")]
    [InlineData("optimistic over stretches")]
    public async Task A_long_loop_does_not_keep_the_values_that_it_has_overwritten(string kind)
    {
        const int Turns = 20_000;
        var (board, values) = (New<Board>(), new List<WeakReference>());
        board.Texts.AddRange(Enumerable.Range(0, 10).Select(number => $"{number}"));
        var (before, title) = (board.ToJson(), Scope.Select(() => board.Title));
        using var history = kind.StartsWith("history", StringComparison.Ordinal) ? board.TrackHistory() : null;

        if (kind.StartsWith("rollback", StringComparison.Ordinal))
        {
            RollBack(() => LoopAsync().GetAwaiter().GetResult());
        }
        else if (history is not null)
        {
            await board.Actions.Run(LoopAsync);
            Assert.True(history.Undo());
        }
        else
        {
            await Assert.ThrowsAsync<PlannedException>(() => board.Actions.Optimistic(async () =>
            {
                await LoopAsync();
                await Task.Yield();
                throw new PlannedException();
            }));
        }

        Assert.Equal(before, board.ToJson());

        async Task LoopAsync()
        {
            for (var i = 0; i < Turns; i++)
            {
                if (kind.EndsWith("savepoints", StringComparison.Ordinal))
                {
                    Scope.Batch(() => Write(i));
                }
                else
                {
                    Write(i);
                }

                if (kind.EndsWith("stretches", StringComparison.Ordinal) && i % 10 == 0)
                {
                    await Task.Yield();
                }
            }

            GC.Collect();
            Assert.InRange(values.Count(value => value.IsAlive), 10, Turns / 8);
        }

        void Write(int turn)
        {
            var text = $"turn {turn}";
            var row = new Board { Title = text };
            values.Add(new(text));
            board.Rows.Add(row);
            board.Rows.Remove(row);
            (board.Title, board.Cells[0], board.Cells[1]) = (text, text, text);
            board.Cells.Remove(1);
            board.Texts.RemoveAt(0);
            board.Texts.Add(text);
            Assert.Same(text, title.Value);
        }
    }

    [Fact]
    public void Rollback_undo_and_redo_are_exact_after_long_random_loops() => Seeded.ForAll(Gen.Int, seed =>
    {
        using var scope = new StoreScope();
        var random = new Random(seed);
        var board = scope.Create(() => new Board { Texts = { "a", "b", "a" }, Cells = { [1] = "x", [2] = "y" }, Rows = { new() { Texts = { "r" } }, new() } });
        var rows = board.Rows.Append(scope.Create(() => new Board())).ToArray();
        var (history, json, keys) = (board.TrackHistory(), scope.Select(() => board.ToJson()), scope.Select(() => string.Join(',', board.Cells.Keys)));
        var before = Look();

        Assert.Throws<PlannedException>(() => scope.Batch(() => Loop(fails: true)));
        Assert.Equal(before, Look());
        scope.Batch(() =>
        {
            Loop(fails: false);
            var middle = Look();
            Assert.Throws<PlannedException>(() => scope.Batch(() => Loop(fails: true)));
            Assert.Equal(middle, Look());
            Loop(fails: false);
        });
        var after = Look();

        history.Undo();
        Assert.Equal(before, Look());
        history.Redo();
        Assert.Equal(after, Look());

        string Look()
        {
            Assert.Equal((board.ToJson(), string.Join(',', board.Cells.Keys)), (json.Value, keys.Value));
            return $"{json.Value} {string.Join(',', board.Rows.Select(row => Array.IndexOf(rows, row)))}";
        }

        void Loop(bool fails)
        {
            for (var i = 0; i < 5000; i++)
            {
                var (target, text) = (random.Next(4) == 0 ? rows[random.Next(3)] : board, $"{random.Next(5)}");
                var (texts, index) = (target.Texts, random.Next(Math.Max(1, target.Texts.Count)));
                Action edit = random.Next(12) switch
                {
                    0 => () => target.Title = text,
                    1 => () => target.Cells[random.Next(4)] = text,
                    2 => () => target.Cells.Remove(random.Next(4)),
                    3 when seed % 2 == 0 && board.Rows.Count > 0 => () => board.Rows.RemoveAt(0),
                    3 or 4 when board.Rows.Count < 3 => () => board.Rows.Add(rows[random.Next(3)]),
                    5 when texts.Count > 0 => () => texts[index] = text,
                    6 when texts.Count > 0 => () => texts.Move(index, 0),
                    7 => texts.Reverse,
                    9 when i % 10 == 0 && target != board => () => Churn(target.Rows, text),
                    8 when i % 100 == 0 => () => _ = keys.Value,
                    _ => texts.Count > random.Next(12) ? () => texts.RemoveAt(index) : () => texts.Insert(index, text),
                };
                InSavepoints(edit, depth: seed % 3 == 0 ? 0 : random.Next(3));
            }

            _ = fails ? throw new PlannedException() : 0;
        }

        void InSavepoints(Action edit, int depth)
        {
            if (depth == 0)
            {
                edit();
            }
            else if (random.Next(200) > 0)
            {
                scope.Batch(() => InSavepoints(edit, depth - 1));
            }
            else
            {
                var earlier = Look();
                Assert.Throws<PlannedException>(() => scope.Batch(() =>
                {
                    InSavepoints(edit, depth - 1);
                    throw new PlannedException();
                }));
                Assert.Equal(earlier, Look());
            }
        }
    }, count: 30);

    private static void Churn(StoreList<Board> rows, string text)
    {
        rows.Add(new());
        rows[0].Texts.Add(text);
        rows.RemoveRange(0, Math.Max(0, rows.Count - 2));
    }

    [Store]
    public partial class Board
    {
        public partial string Title { get; set; } = "";
        public partial StoreList<string> Texts { get; } = [];
        public partial StoreDictionary<int, string> Cells { get; } = [];
        public partial StoreList<Board> Rows { get; } = [];

        [Action] private Task Run(Func<Task> body) => body();

        [Action(OnError = OnError.Rollback)] private Task Optimistic(Func<Task> body) => body();
    }
}
