using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace StateStore.Tests;

public partial class HandlerLifetimeTests : ScopedTest
{
    private readonly List<string?> _heard = [];

    public static TheoryData<string, bool> Events { get; } = new(
        from kind in new[] { "store", "own event", "command", "command with parameter", "selection" }
        from inOtherScope in new[] { false, true }
        select (kind, inOtherScope));

    [Theory]
    [MemberData(nameof(Events))]
    public void A_shared_store_does_not_keep_the_sender_of_an_event_alive(string kind, bool inOtherScope)
    {
        using var other = new StoreScope();
        var shared = (inOtherScope ? other : Scope).Create(() => new Counter());

        Assert.True(Garbage.IsCollected(() => Subscribe(kind, shared)));
        shared.Count++;

        Assert.Empty(_heard);
    }

    [Theory]
    [MemberData(nameof(Events))]
    public void A_sender_that_is_still_reachable_goes_on_announcing(string kind, bool inOtherScope)
    {
        using var other = new StoreScope();
        var shared = (inOtherScope ? other : Scope).Create(() => new Counter());
        var sender = Subscribe(kind, shared);

        Assert.True(Garbage.IsCollected(() => Subscribe(kind, shared)));
        shared.Count = 1;
        GC.Collect();
        shared.Count = 0;

        Assert.Equal(2, _heard.Count);
        GC.KeepAlive(sender);
    }

    [Fact]
    public void A_watcher_keeps_a_bound_store_alive_until_it_is_disposed()
    {
        var (shared, seen) = (New<Counter>(), new List<int>());
        var (row, subscription) = BindAndWatch(shared, seen);

        GC.Collect();
        shared.Count = 1;
        Assert.Equal([2], seen);
        DisposeTarget(subscription);
        GC.Collect();

        Assert.False(row.IsAlive);
    }

    [Fact]
    public void A_selector_stays_fresh_as_watchers_come_and_go_beside_a_handler()
    {
        var shared = New<Counter>();
        var row = (Row)Subscribe("store", shared);

        for (var i = 1; i <= 4; i++)
        {
            using var watch = i % 2 == 0 ? row.Watch(r => r.Price, _ => { }) : null;
            shared.Count = i;
            Assert.Equal((2 * i, i), (row.Price, _heard.Count));
        }
    }

    [Fact]
    public void Dropping_collected_readers_as_new_ones_come_leaves_the_live_ones()
    {
        var (runs, input) = (0, Value(0));
        var shared = Scope.Select(() => input.Value + ++runs);
        Assert.True(Garbage.IsCollected(() => BindTo(() => shared.Value)));

        var readers = Enumerable.Range(0, 100).Select(_ => BindTo(() => shared.Value)).ToList();
        input.Value++;

        Assert.Equal((2, readers.Count), (runs, _heard.Count));
        GC.KeepAlive(readers);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DisposeTarget(WeakReference subscription) => ((IDisposable)subscription.Target!).Dispose();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (WeakReference Row, WeakReference Subscription) BindAndWatch(Counter shared, List<int> seen)
    {
        var row = (Row)Subscribe("store", shared);
        return (new(row), new(row.Watch(r => r.Price, seen.Add)));
    }

    private Selection<int> BindTo(Func<int> read)
    {
        var selection = Scope.Select(read);
        ((INotifyPropertyChanged)selection).PropertyChanged += Hear;
        return selection;
    }

    private void Hear(object? sender, EventArgs args) => _heard.Add((args as PropertyChangedEventArgs)?.PropertyName);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object Subscribe(string kind, Counter shared)
    {
        var row = Scope.Batch(() => new Row(shared));
        switch (kind)
        {
            case "store":
                ((INotifyPropertyChanged)row).PropertyChanged += Hear;
                return row;
            case "own event":
                var model = Scope.Batch(() => new Model(shared));
                model.PropertyChanged += Hear;
                _ = model.Price;
                return model;
            case "command":
                row.Commands.Buy.CanExecuteChanged += Hear;
                return row;
            case "command with parameter":
                row.Commands.Order.CanExecuteChanged += (sender, args) => Hear(row.Commands.Order.CanExecute(1), args);
                row.Commands.Order.CanExecute(1);
                return row;
            default:
                return BindTo(() => shared.Doubled);
        }
    }

    [Store]
    private sealed partial class Row(Counter shared)
    {
        public partial int Quantity { get; set; } = 1;

        private bool CanBuy => shared.Count > 0;

        private bool CanOrder(int count) => shared.Count >= count;

        [Selector] private int GetPrice() => shared.Doubled * Quantity;

        [Action] private void Buy() => Quantity++;

        [Action] private void Order(int count) => Quantity += count;
    }

    [Store]
    private sealed partial class Model(Counter shared) : INotifyPropertyChanged
    {
        public event PropertyChangedEventHandler? PropertyChanged;

        [Selector] private int GetPrice() => shared.Count;
    }
}
