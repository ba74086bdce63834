namespace StateStore.Tests;

public partial class ConcurrencyTests : ScopedTest
{
    private const int Times = 5_000;

    [Fact]
    public async Task Concurrent_actions_lose_no_update_and_nobody_sees_a_broken_invariant()
    {
        var bank = New<Bank>();
        using var other = new StoreScope();
        var cachedElsewhere = other.Select(() => bank.Left);
        var broken = 0;
        void Check(int total) => Interlocked.Add(ref broken, total == 0 ? 0 : 1);
        using var watch = bank.Watch(b => b.Left + b.Right, Check);
        using var remoteWatch = other.Watch(() => cachedElsewhere.Value + bank.Right, Check);
        using var effect = Scope.Effect(() => Check(bank.Total));

        await Threads.RunTogether(
            Threads.Repeat(Times, () => bank.Actions.Transfer(fail: false)),
            Threads.Repeat(Times, () => bank.Actions.Transfer(fail: false)),
            Threads.Repeat(Times / 10, () => Assert.Throws<PlannedException>(() => bank.Actions.Transfer(fail: true))),
            Threads.Repeat(Times, () => Check(bank.Total + other.Batch(() => cachedElsewhere.Value + bank.Right))));

        Assert.Equal((2 * Times, 0), (bank.Right, broken));
    }

    [Fact]
    public async Task No_stretch_of_parallel_async_actions_is_seen_half_done()
    {
        var bank = New<Bank>();
        var totals = Record(() => bank.Total);

        await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => Task.Run(() => bank.Actions.TransferSlowly(50)))).WaitAsync(Threads.Patience);

        Assert.Equal((10_000, 0), (bank.Right, totals.Count));
    }

    [Fact]
    public async Task A_listener_never_overlaps_itself_never_goes_back_and_ends_on_the_newest_value()
    {
        var counter = New<Counter>();
        int inside = 0, last = 0, events = 0;
        using var watch = counter.Watch(c => c.Count, value =>
        {
            Assert.Equal(1, Interlocked.Increment(ref inside));
            Assert.True(value > last);
            last = value;
            Interlocked.Decrement(ref inside);
        });
        var add = Threads.Repeat(Times, () => counter.Actions.Add());

        await Threads.RunTogether(add, add, add);
        Assert.Equal(3 * Times, last);

        using var onAction = counter.OnAction(_ => events++);
        await Threads.RunTogether(add, add, add);
        Assert.Equal((6 * Times, 3 * Times), (last, events));
    }

    [Fact]
    public async Task A_listener_busy_on_another_thread_blocks_nobody_and_is_called_again()
    {
        var counter = New<Counter>();
        using ManualResetEventSlim entered = new(), leave = new();
        List<int> slow = [];
        using var watch = counter.Watch(c => c.Count, value =>
        {
            slow.Add(value);
            entered.Set();
            Threads.Await(leave);
        });
        var first = Threads.Start(() => counter.Count = 1);
        Threads.Await(entered);
        var quick = Record(() => counter.Count);

        counter.Count = 2;
        counter.Count = 3;
        Assert.Equal([2, 3], quick);
        Assert.Equal([1], slow);

        leave.Set();
        await first.WaitAsync(Threads.Patience);
        Assert.Equal([1, 3], slow);
    }

    [Fact]
    public void Bare_reads_and_other_scopes_do_not_wait_for_a_transaction()
    {
        var store = New<TodoStore>();
        using var other = new StoreScope();
        var counter = other.Create(() => new Counter());

        Scope.Batch(() =>
        {
            store.Actions.Add("a");
            Threads.Elsewhere(() => counter.Actions.Add(store.Todos.Single().Title.Length));
        });

        Assert.Equal(1, counter.Count);
    }

    [Fact]
    public async Task A_write_that_waited_at_the_gate_reaches_a_watcher_added_meanwhile()
    {
        var counter = New<Counter>();

        var (write, seen) = Scope.Batch(() => (Threads.StartUntilBlocked(() => counter.Count = 1), Record(() => counter.Count)));
        await write.WaitAsync(Threads.Patience);

        Assert.Equal([1], seen);
    }

    [Fact]
    public async Task A_write_that_waited_at_the_gate_follows_its_store_into_another_scope()
    {
        var (counter, holder) = (new Counter(), Value<Counter?>(null));

        var write = Scope.Batch(() =>
        {
            // Reading it holds the default scope until the batch ends.
            Assert.Equal(0, counter.Count);
            var write = Threads.StartUntilBlocked(() => counter.Count = 1);
            holder.Value = counter;
            Assert.Equal(0, counter.Doubled);
            return write;
        });
        await write.WaitAsync(Threads.Patience);

        Assert.Equal(2, counter.Doubled);
    }

    [Fact]
    public async Task A_bare_read_is_never_torn()
    {
        var wide = Value((0L, 0L, 0L, 0L, 0L, 0L));
        var next = 0L;

        await Threads.RunTogether(
            Threads.Repeat(20 * Times, () => wide.Value = (++next, next, next, next, next, next)),
            Threads.Repeat(200 * Times, () =>
            {
                var value = wide.Value;
                Assert.True(value.Item1 == value.Item6);
            }));
    }

    [Fact]
    public async Task Enumerating_and_LINQ_never_fail_or_see_holes_while_another_thread_writes()
    {
        var node = New<TreeNode>();
        var item = New<TreeNode>();
        var writes = 0;

        await Threads.RunTogether(
            Threads.Repeat(Times, () =>
            {
                node.Children.Add(item);
                node.Named[$"{++writes}"] = item;
                if (writes % 7 == 0)
                {
                    node.Children.Clear();
                    node.Named.Clear();
                }
            }),
            Threads.Repeat(Times, () =>
            {
                Assert.All(node.Children, child => Assert.Same(item, child));
                Assert.All(node.Children.Select(child => child).ToArray(), child => Assert.Same(item, child));
                Assert.All(node.Named.OrderBy(pair => pair.Key), pair => Assert.Same(item, pair.Value));
            }));
    }

    [Fact]
    public void A_copy_is_of_the_items_that_were_counted_when_another_thread_writes_in_between()
    {
        var list = Value<StoreList<int>>([1, 2, 3]).Value;
        var set = Value<StoreSet<int>>([1, 2, 3]).Value;
        foreach (var collection in new ICollection<int>[] { list, set })
        {
            var copy = new int[collection.Count];
            Threads.Elsewhere(collection.Clear);
            collection.CopyTo(copy, 0);

            Assert.Equal([1, 2, 3], copy);
            Assert.Empty(collection.ToList());
        }
    }

    [Store]
    public partial class Bank
    {
        public partial int Left { get; private set; }
        public partial int Right { get; private set; }

        [Selector] private int GetTotal() => Left + Right;

        [Action]
        private void Transfer(bool fail)
        {
            Left--;
            Right += fail ? throw new PlannedException() : 1;
        }

        [Action]
        private async Task TransferSlowly(int times)
        {
            for (var i = 0; i < times; i++)
            {
                Left--;
                Right++;
                await Task.Yield();
            }
        }
    }
}
