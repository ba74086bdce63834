using System.Collections;
using System.Collections.Specialized;
using System.ComponentModel;
using static System.Collections.Specialized.NotifyCollectionChangedAction;

namespace StateStore.Tests;

public class ListEventTests : ScopedTest
{
    private readonly UiThread _ui = new();
    private readonly Shelf _shelf;

    public ListEventTests() => _shelf = New<Shelf>();

    private StoreList<int> List => _shelf.Items;

    private IList Shown => List;

    [Fact]
    public void Each_edit_of_a_transaction_is_its_own_event_even_without_a_context()
    {
        using var control = new StrictControl(List);

        Scope.Batch(() =>
        {
            List.AddRange([4, 5]);
            List.RemoveAt(0);
            RollBack(List.Clear);
            List.Move(0, 3);
            List[0] = 9;
            Assert.Empty(control.Events);
        });
        RollBack(() => List.Add(6));

        Assert.Equal([Add, Add, Remove, Move, Replace], control.Events);
        Assert.Equal([9, 4, 5, 2], control.Rows);
    }

    [Fact]
    public void A_large_edit_a_sort_and_a_long_backlog_are_each_one_reset()
    {
        var control = Bind();

        _ui.Enter(() => List.AddRange(Enumerable.Range(4, 101)));
        _ui.Enter(List.Reverse);
        Threads.Repeat(500, () => List.Add(0))();

        Assert.Equal(1, _ui.Tick());
        Assert.Equal([Reset, Reset, Reset], control.Events);
        Assert.Equal(604, control.Rows.Count);
    }

    [Fact]
    public void Until_the_event_arrives_the_control_sees_the_old_items_and_other_code_the_new()
    {
        var control = Bind();

        Threads.Elsewhere(() => List.RemoveAt(0));

        _ui.Enter(() =>
        {
            control.Verify();
            Assert.Equal([1, 2, 3], control.Rows);
            Assert.Equal((2, 2, 5), (List.Count, List[0], List.Sum()));
            Assert.Equal(2, Scope.Select(() => List.OfType<object>().Count()).Value);
        });
        _ui.Tick();
        Assert.Equal([Remove], control.Events);
    }

    [Fact]
    public async Task The_control_neither_sees_nor_waits_for_another_threads_open_transaction()
    {
        var control = Bind();
        using var barrier = new Barrier(2);
        List.Add(4);
        var writer = Threads.Start(() => RollBack(() =>
        {
            List.Clear();
            Threads.Meet(barrier);
            Threads.Meet(barrier);
        }));

        Threads.Meet(barrier);
        _ui.Tick();
        Assert.Equal([1, 2, 3, 4], control.Rows);
        Threads.Meet(barrier);
        await writer;

        _ui.Tick();
        Assert.Equal([Add], control.Events);
    }

    [Fact]
    public void A_write_between_a_controls_first_read_and_its_subscription_is_not_lost()
    {
        StrictControl? control = null;
        _ui.Enter(() => control = new StrictControl(List, () => Threads.Elsewhere(() => List.Add(4))));

        _ui.Tick();

        Assert.Equal([1, 2, 3, 4], control!.Rows);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_control_made_inside_a_transaction_follows_its_rollback(bool isSecond) => _ui.Enter(() =>
    {
        using var first = isSecond ? new StrictControl(List) : null;
        StrictControl? control = null;

        RollBack(() =>
        {
            List.Add(4);
            control = new StrictControl(List);
            List.Add(5);
        });

        Assert.Equal([1, 2, 3], control!.Rows);
    });

    [Fact]
    public void A_controls_edit_is_announced_before_it_returns_even_while_notifications_are_held()
    {
        var control = Bind();
        using var hold = Scope.HoldNotifications();

        _ui.Enter(() =>
        {
            Assert.Equal(3, Shown.Add(4));
            Shown[1] = 20;
            Shown.Remove(1);
            Shown.Insert(1, 5);
            Assert.Equal([20, 5, 3, 4], control.Rows);
            Shown.Clear();
        });

        Assert.Equal([Add, Replace, Remove, Add, Remove, Remove, Remove, Remove], control.Events);
        Assert.Empty(List);
    }

    [Fact]
    public void A_control_that_is_behind_edits_the_rows_it_shows_and_hears_only_of_that_during_the_call()
    {
        var control = Bind();
        List.Insert(0, 7);
        List.Remove(3);

        _ui.Enter(() =>
        {
            Shown[1] = 20;
            Shown.RemoveAt(2);
            Assert.Equal(2, Shown.Add(4));
        });
        Assert.Equal([Replace, Remove, Add], control.Events);

        _ui.Tick();
        Assert.Equal([7, 1, 20, 4], control.Rows);
    }

    [Fact]
    public void A_wrong_item_or_index_is_refused()
    {
        Bind();

        _ui.Enter(() =>
        {
            Assert.Contains("System.Int32 can't hold a System.String", Assert.Throws<ArgumentException>(() => Shown.Add("4")).Message, StringComparison.Ordinal);
            Assert.Throws<ArgumentException>(() => Shown[0] = null);
            Assert.Throws<ArgumentOutOfRangeException>(() => Shown.RemoveAt(3));
            Assert.Throws<ArgumentOutOfRangeException>(() => Shown[-1]);
            Assert.False(Shown.Contains("1"));
        });

        Assert.Equal([1, 2, 3], List.ToArray());
    }

    [Fact]
    public void A_handler_may_write_or_throw_without_confusing_the_others()
    {
        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        _ui.Enter(() => List.CollectionChanged += (_, change) =>
        {
            if (change.Action == Add)
            {
                Shown.RemoveAt(0);
                throw new PlannedException();
            }
        });
        var control = Bind();

        List.AddRange([4, 5]);
        _ui.Tick();

        Assert.Equal([2, 3, 4, 5], control.Rows);
        Assert.Equal([typeof(PlannedException), typeof(PlannedException)], errors.Select(error => error.GetType()));
    }

    [Fact]
    public void A_handler_that_feeds_itself_is_stopped()
    {
        _ui.Enter(() => List.CollectionChanged += (_, _) => List[0]++);

        List.Add(4);

        Assert.Contains("CollectionChanged", Assert.Throws<InvalidOperationException>(() => _ui.Tick()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Count_is_announced_and_a_removed_handler_hears_nothing_and_is_let_go()
    {
        List<string?> seen = [];
        ((INotifyPropertyChanged)List).PropertyChanged += (_, args) => seen.Add(args.PropertyName);

        Assert.True(Garbage.IsCollected(() =>
        {
            var control = Bind();
            List.Add(4);
            control.Dispose();
            _ui.Tick();
            Assert.Empty(control.Events);
            return control;
        }));
        List[0] = 9;

        Assert.Equal(["Count", "Item[]", "Item[]"], seen);
    }

    [Fact]
    public void An_item_that_is_a_list_is_one_item()
    {
        StoreList<int[]> rows = [];
        NotifyCollectionChangedEventArgs? seen = null;
        rows.CollectionChanged += (_, change) => seen = change;

        rows.Add([1, 2]);

        Assert.Same(rows[0], Assert.Single(seen!.NewItems!));
    }

    private StrictControl Bind()
    {
        StrictControl? control = null;
        _ui.Enter(() => control = new StrictControl(List));
        return control!;
    }
}
