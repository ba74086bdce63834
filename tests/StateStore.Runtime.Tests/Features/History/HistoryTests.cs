using System.Runtime.CompilerServices;
using StateStore.Tests.Json;

namespace StateStore.Tests.History;

public sealed class HistoryTests : IDisposable
{
    private readonly StoreScope _scope = new();
    private readonly Board _board;
    private readonly StoreHistory _history;

    public HistoryTests()
    {
        _board = _scope.Create(() => new Board { Notes = { new() { Text = "a" }, new() { Text = "b" } } });
        _history = _board.TrackHistory(limit: 3);
    }

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void An_action_is_one_step_and_listeners_hear_of_its_undoing_once()
    {
        var before = _board.ToJson();
        _board.Actions.Run(board => (board.Name, board.Notes[0].Stars, board.ByName["k"]) = ("n", 1, new()));
        var after = _board.ToJson();
        List<string> seen = [];
        using var watch = _board.Watch(board => seen.Add(board.ToJson()));

        Assert.Equal([true, false, true, false], [_history.Undo(), _history.Undo(), _history.Redo(), _history.Redo()]);
        Assert.Equal([before, after], seen);
    }

    [Fact]
    public void CanUndo_and_CanRedo_are_tracked_and_a_new_change_ends_redo()
    {
        List<(bool, bool)> seen = [];
        using var watch = _scope.Watch(() => (_history.CanUndo, _history.CanRedo), seen.Add);

        _board.Name = "a";
        _history.Undo();
        _board.Name = "b";
        _history.Clear();

        Assert.Equal([(true, false), (false, true), (true, false), (false, false)], seen);
    }

    [Fact]
    public void Only_the_newest_steps_are_kept()
    {
        for (var i = 1; i <= 5; i++)
        {
            _board.Budget = i;
        }

        Assert.Equal((3, 2m), (UndoAll(), _board.Budget));
    }

    [Fact]
    public void A_group_is_one_step()
    {
        _board.Budget = 1;
        using (_history.Group())
        {
            _board.Budget = 2;
            using (_history.Group())
            {
                _board.Budget = 3;
            }

            _board.Budget = 4;
        }

        _board.Budget = 5;

        Assert.Equal([4m, 1m, 0m], Enumerable.Range(0, 3).Select(_ => _history.Undo() ? _board.Budget : -1));
    }

    [Fact]
    public void What_fails_cancels_out_or_is_transient_is_no_step_and_leaves_redo_alone()
    {
        _board.Name = "undone";
        _history.Undo();

        Assert.Throws<TimeoutException>(() => _board.Actions.Run(board => throw new TimeoutException(board.Name = "n")));
        _board.Actions.Run(board => (board.Name, board.Name) = ("n", ""));
        _board.Actions.Run(board => _ = board.Tags.Add("t") && board.Tags.Remove("t"));
        _board.Notes[0].IsOpen = true;
        _board.Hovered = new();
        _board.Hovered.Stars++;

        Assert.Equal((false, true), (_history.CanUndo, _history.CanRedo));
    }

    [Fact]
    public void Transient_state_is_not_undone_and_secrets_are()
    {
        var note = _board.Notes[0];
        _board.Actions.Run(_ => (note.Pin, note.IsOpen) = ("1234", true));

        _history.Undo();

        Assert.Equal((null, true), (note.Pin, note.IsOpen));
    }

    [Fact]
    public void A_removed_store_comes_back_as_the_same_object_with_the_state_it_left_with()
    {
        var note = _board.Notes[0];
        _board.Notes.Remove(note);
        note.Text = "changed while out";

        _history.Undo();

        Assert.Same(note, _board.Notes[0]);
        Assert.Equal("a", note.Text);
    }

    [Fact]
    public void A_load_is_a_step_and_is_undone_exactly()
    {
        var before = _board.ToJson();

        _board.LoadJson("""{"budget":0.00}""");

        Assert.Equal((1, before), (UndoAll(), _board.ToJson()));
    }

    [Fact]
    public async Task An_async_action_is_one_step_with_the_actions_it_awaits_even_when_others_come_in_between()
    {
        var signal = new TaskCompletionSource();
        var run = _board.Actions.RunAsync(async board =>
        {
            board.Name = "loading";
            await board.Actions.RunAsync(async inner =>
            {
                await signal.Task;
                inner.Notes.Clear();
            });
            board.Name = "done";
        });
        _board.Notes[0].Stars = 1;
        signal.SetResult();
        await run;

        _history.Undo();

        Assert.Equal(("", 2, 1), (_board.Name, _board.Notes.Count, _board.Notes[0].Stars));
        Assert.Equal(1, UndoAll());
    }

    [Fact]
    public async Task An_async_action_is_split_where_another_step_builds_on_it()
    {
        var signal = new TaskCompletionSource();
        var run = _board.Actions.RunAsync(async board =>
        {
            board.Notes.Add(new());
            await signal.Task;
            board.Name = "done";
        });
        _board.Notes[2].Stars = 1;
        signal.SetResult();
        await run;

        Assert.Equal((3, 2), (UndoAll(), _board.Notes.Count));
    }

    [Fact]
    public async Task An_optimistic_action_that_is_rolled_back_leaves_no_step()
    {
        await Assert.ThrowsAsync<TimeoutException>(() => _board.Actions.TryAsync(async board =>
        {
            board.Notes.Add(new());
            board.Notes[2].Stars = 1;
            board.Notes.RemoveAt(0);
            await Task.Yield();
            throw new TimeoutException();
        }));

        Assert.False(_history.CanUndo);
    }

    [Fact]
    public void Undo_works_inside_an_action_and_is_rolled_back_with_it()
    {
        _board.Budget = 1;

        Assert.Throws<TimeoutException>(() => _board.Actions.Run(_ => throw new TimeoutException($"{_history.Undo()}")));
        Assert.Equal((1m, true, false), (_board.Budget, _history.CanUndo, _history.CanRedo));

        Assert.Throws<InvalidOperationException>(() => _board.Actions.Run(board => (board.Name, _) = ($"{board.Budget = 2}", _history.Undo())));
        _board.Actions.Run(_ => _history.Undo());
        Assert.Equal((0m, false, true), (_board.Budget, _history.CanUndo, _history.CanRedo));
    }

    [Fact]
    public void Clearing_inside_an_action_forgets_its_earlier_writes_too()
    {
        _board.Actions.Run(board =>
        {
            board.Name = "opened";
            _history.Clear();
            board.Budget = 1;
        });

        Assert.Equal((1, "opened", 0m), (UndoAll(), _board.Name, _board.Budget));
    }

    [Fact]
    public void A_step_costs_the_same_in_a_long_list()
    {
        var small = BytesOfAStep();
        _board.Notes.AddRange(Enumerable.Range(0, 20_000).Select(_ => new Note()));

        Assert.InRange(BytesOfAStep(), 0, small * 2);

        long BytesOfAStep()
        {
            _board.Notes[^1].Stars++;
            var before = GC.GetAllocatedBytesForCurrentThread();
            _board.Notes[^1].Stars++;
            _board.Notes.RemoveAt(0);
            _history.Undo();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Disposing_stops_recording_and_lets_go_of_removed_stores()
    {
        var removed = Remove();

        _history.Dispose();
        _board.Name = "n";
        GC.Collect();

        Assert.Equal((false, false), (_history.CanUndo, removed.IsAlive));
        Assert.Throws<ObjectDisposedException>(() => _history.Undo());

        [MethodImpl(MethodImplOptions.NoInlining)]
        WeakReference Remove()
        {
            var note = new WeakReference(_board.Notes[0]);
            _board.Notes.RemoveAt(0);
            return note;
        }
    }

    private int UndoAll() => Enumerable.Range(0, 100).TakeWhile(_ => _history.Undo()).Count();
}
