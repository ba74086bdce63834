using StateStore.Tests.Json;

namespace StateStore.Tests.History;

public class RandomHistoryTests
{
    [Fact]
    public void Each_undo_and_redo_gives_exactly_the_state_that_was_there() => RandomEdits.ForSeeds(300, seed =>
    {
        using var scope = new StoreScope();
        var board = scope.Create(() => new Board());
        var edits = new RandomEdits(board, seed);
        using var history = board.TrackHistory(limit: 1000);
        List<string> states = [board.ToJson()];
        var position = 0;

        for (var i = 0; i < 60; i++)
        {
            switch (edits.Next(6))
            {
                case 0 when position > 0:
                    Step(history.Undo, -1);
                    break;
                case 1 when position < states.Count - 1:
                    Step(history.Redo, +1);
                    break;
                case 2:
                    Change(() => board.LoadJson(states[edits.Next(states.Count)]));
                    break;
                default:
                    Change(edits.Act);
                    break;
            }
        }

        Walk(history.Undo, -1, until: 0);
        Walk(history.Redo, +1, until: states.Count - 1);

        void Change(Action change)
        {
            change();
            if (board.ToJson() != states[position] || !history.CanRedo)
            {
                states.RemoveRange(position + 1, states.Count - position - 1);
            }

            if (board.ToJson() != states[position])
            {
                states.Add(board.ToJson());
                position++;
            }
        }

        // A step that changed only a secret, or swapped equal rows, looks like none.
        void Step(Func<bool> move, int direction)
        {
            while (board.ToJson() == states[position])
            {
                Assert.True(move());
            }

            Assert.Equal(states[position += direction], board.ToJson());
        }

        void Walk(Func<bool> move, int direction, int until)
        {
            while (position != until)
            {
                Step(move, direction);
            }
        }
    });

    [Fact]
    public void Interleaved_async_actions_are_undone_to_the_start_and_redone_to_the_end() => RandomEdits.ForSeeds(500, seed =>
    {
        using var scope = new StoreScope();
        var board = scope.Create(() => new Board());
        var edits = new RandomEdits(board, seed);
        for (var i = 0; i < 10; i++)
        {
            edits.Act();
        }

        var start = board.ToJson();
        using var history = board.TrackHistory(limit: 1000);
        RunInterleaved(board, edits);
        List<string> states = [board.ToJson()];

        while (history.Undo())
        {
            states.Add(board.ToJson());
        }

        Assert.Equal(start, states[^1]);
        for (var i = states.Count - 2; history.Redo(); i--)
        {
            Assert.Equal(states[i], board.ToJson());
        }

        Assert.Equal(states[0], board.ToJson());
    });

    private static void RunInterleaved(Board board, RandomEdits edits)
    {
        var (outer, turns) = (SynchronizationContext.Current, new Turns());
        SynchronizationContext.SetSynchronizationContext(turns);
        var runs = Enumerable.Range(0, 4).Select(_ => board.Actions.RunAsync(async _ =>
        {
            for (var i = 0; i < 5; i++)
            {
                await Task.Yield();
                edits.Write();
            }
        })).ToList();
        while (turns.Waiting.Count > 0)
        {
            var next = turns.Waiting[edits.Next(turns.Waiting.Count)];
            turns.Waiting.Remove(next);
            next();
        }

        SynchronizationContext.SetSynchronizationContext(outer);
        Assert.All(runs, run => Assert.True(run.IsCompletedSuccessfully));
    }

    private sealed class Turns : SynchronizationContext
    {
        public List<Action> Waiting { get; } = [];

        public override void Post(SendOrPostCallback d, object? state) => Waiting.Add(() => d(state));
    }
}
