namespace StateStore.Tests;

public partial class GarbageTests : ScopedTest
{
    [Fact]
    public void An_unobserved_selector_is_collected_while_its_input_lives()
    {
        var source = Value(1);

        Assert.True(Garbage.IsCollected(() =>
        {
            var captured = new object();
            _ = Scope.Select(() => (source.Value, captured)).Value;
            return captured;
        }));
        GC.KeepAlive(source);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_subscription_and_its_selectors_are_collected_once_disposed(bool dispose)
    {
        var source = Value(1);

        var isCollected = Garbage.IsCollected(() =>
        {
            var captured = new object();
            var selection = Scope.Select(() => (source.Value, captured));
            var watch = Scope.Watch(() => selection.Value, _ => { });
            source.Value++;
            if (dispose)
            {
                watch.Dispose();
            }

            return captured;
        });

        Assert.Equal(dispose, isCollected);
        GC.KeepAlive(source);
    }

    [Fact]
    public void An_input_that_is_no_longer_read_does_not_keep_the_watcher()
    {
        var (isShown, source) = (Value(true), Value(1));

        Assert.True(Garbage.IsCollected(() =>
        {
            var captured = new object();
            using var watch = Scope.Watch(() => isShown.Value ? source.Value : 0, _ => GC.KeepAlive(captured));
            isShown.Value = false;
            return captured;
        }));
        GC.KeepAlive(source);
    }

    [Fact]
    public void A_disposed_scope_is_collected_while_a_store_it_watched_lives()
    {
        var singleton = New<Counter>();

        Assert.True(Garbage.IsCollected(() =>
        {
            using var circuit = new StoreScope(Scope);
            var holder = circuit.Create(() => new StoreValue<Counter>(singleton));
            _ = circuit.Watch(() => singleton.Doubled, _ => { });
            _ = circuit.Effect(() => _ = singleton.Count);
            _ = holder.Watch(_ => { });
            singleton.Count++;
            return circuit;
        }));
        GC.KeepAlive(singleton);
    }

    [Fact]
    public void A_disposed_scope_is_collected_when_one_of_its_stores_watched_a_living_one_before_it_joined()
    {
        var singleton = New<Counter>();

        Assert.True(Garbage.IsCollected(() =>
        {
            using var circuit = new StoreScope();
            var row = new Counter();
            _ = row.Watch(r => r.Count + singleton.Count, _ => { });
            circuit.Stores.Add(row);
            return circuit;
        }));
        GC.KeepAlive(singleton);
    }

    [Fact]
    public void A_store_outside_any_scope_is_collected_with_its_watchers() => Assert.True(Garbage.IsCollected(() =>
    {
        var counter = new Counter();
        _ = counter.Watch(c => c.Doubled, _ => { });
        counter.Actions.Add();
        return counter;
    }));

    [Fact]
    public void A_removed_row_is_collected_even_if_it_is_in_a_cycle_and_was_watched()
    {
        var root = New<TreeNode>();
        using var watch = root.Watch(_ => { });

        Assert.True(Garbage.IsCollected(() =>
        {
            var row = new TreeNode();
            row.Link = new TreeNode { Link = row };
            root.Children.Add(row);
            root.Children.Clear();
            return row;
        }));
    }

    [Fact]
    public void Arguments_and_missing_keys_are_not_kept_after_a_read()
    {
        var store = New<Lookup>();

        Assert.True(Garbage.IsCollected(() =>
        {
            var key = new object();
            _ = store.Has(key);
            store.Watch(s => s.Has(key), _ => { }).Dispose();
            return key;
        }));
    }

    [Store]
    public partial class Lookup
    {
        public partial StoreSet<object> Keys { get; } = [];

        [Selector] private bool GetHas(object key) => Keys.Contains(key);
    }
}
