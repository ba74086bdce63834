using System.Runtime.CompilerServices;
using Microsoft.Extensions.Time.Testing;
using StateStore.Tests.Json;

namespace StateStore.Tests.Changes;

public sealed class SubscriptionTests : IDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly FakeTimeProvider _time = new();
    private readonly List<string> _heard = [];
    private readonly StoreScope _scope;
    private readonly Board _board;

    public SubscriptionTests()
    {
        _scope = new() { TimeProvider = _time };
        _board = _scope.Create(() => new Board { Notes = { new(), new(), new() } });
    }

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void A_path_hears_of_changes_at_it_above_it_below_it_and_shifts_onto_it()
    {
        using var subscription = _board.OnChange(Hear, "/notes/1");

        _board.Actions.Run(board => (board.Name, board.Notes[0].Stars, board.Notes[1].Stars) = ("n", 1, 1));
        _board.Notes.Add(new());
        _board.Notes.Move(2, 3);
        _board.Notes.RemoveAt(0);
        _board.Notes[1] = new();
        _board.Notes.Clear();

        Assert.Equal(["/notes/1/stars", "/notes/0", "/notes/1", "/notes"], _heard);
    }

    [Theory]
    [InlineData("name", "not a JSON Pointer")]
    [InlineData("/Name", "It has: name, budget")]
    public void A_wrong_path_is_refused(string path, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => _board.OnChange(Hear, path)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_debounced_listener_gets_one_merged_set_once_it_is_quiet()
    {
        List<ChangeSet> sets = [];
        var subscription = _board.OnChange(sets.Add, Second);

        (_board.Name, _board.Budget) = ("a", 1);
        _time.Advance(Second * 0.9);
        (_board.Name, _board.Budget) = ("ab", 0);
        _time.Advance(Second * 0.9);
        Assert.Empty(sets);
        _time.Advance(Second * 0.1);
        _board.Name = "dropped";
        subscription.Dispose();
        _time.Advance(Second);

        Assert.Equal("/name: \"\" -> \"ab\"", Assert.Single(Assert.Single(sets).Changes).ToString());
    }

    [Fact]
    public void A_debounced_set_names_an_action_only_if_that_made_all_of_it()
    {
        List<string?> names = [];
        using var subscription = _board.OnChange(set => names.Add(set.ActionName), Second);

        _board.Actions.Run(board => board.Budget++);
        _board.Actions.Run(board => board.Budget++);
        _time.Advance(Second);
        _board.Name = "direct";
        _board.Actions.Run(board => board.Budget++);
        _time.Advance(Second);

        Assert.Equal(["Run", null], names);
    }

    [Fact]
    public void A_debounced_listeners_error_goes_to_the_scope()
    {
        List<Exception> errors = [];
        _scope.OnError = errors.Add;
        using var subscription = _board.OnChange(_ => throw new TimeoutException(), Second);

        _board.Name = "n";
        _time.Advance(Second);

        Assert.IsType<TimeoutException>(Assert.Single(errors));
    }

    [Fact]
    public void A_scope_hears_of_its_registered_stores_as_they_come_and_go()
    {
        using var other = new StoreScope();
        var foreign = other.Create(() => new Item(1));
        var subscription = _scope.OnChange(set => _heard.Add(set.StoreName + set.Changes[0].Path));

        var note = _scope.Create(() => new Note());
        _scope.Stores.Add(foreign);
        _scope.Batch(() => (_board.Name, note.Stars) = ("n", 1));
        foreign.Name = "n";
        _scope.Stores.Remove(note);
        note.Stars = 2;
        subscription.Dispose();
        _board.Name = "unheard";

        Assert.Equal(["Board/name", "Note/stars", "Item/name"], _heard);
    }

    [Fact]
    public void Listening_goes_on_when_a_watcher_ends_or_the_store_joins_a_scope()
    {
        var note = new Note();
        using var subscription = note.OnChange(Hear);

        note.Watch(_ => { }).Dispose();
        _board.Selected = note;
        note.Stars = 1;

        Assert.Equal(["/stars"], _heard);
    }

    [Fact]
    public void Nothing_is_recorded_once_nobody_listens()
    {
        _board.OnChange(Hear).Dispose();
        _board.Notes[0].Stars++;

        var before = GC.GetAllocatedBytesForCurrentThread();
        _board.Notes[0].Stars++;

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_removed_row_is_not_kept_alive()
    {
        using var subscription = _board.OnChange(Hear);

        var row = EditAndRemove();
        GC.Collect();

        Assert.False(row.IsAlive);

        [MethodImpl(MethodImplOptions.NoInlining)]
        WeakReference EditAndRemove()
        {
            var note = _board.ByName["a"] = new Note();
            _board.Notes.Add(note);
            note.Stars++;
            _board.Notes.Remove(note);
            _board.ByName.Remove("a");
            return new(note);
        }
    }

    private void Hear(ChangeSet set) => _heard.AddRange(set.Changes.Select(change => change.Path));
}
