namespace StateStore.Tests;

public partial class DeepGraphTests : ScopedTest
{
    private const int Depth = 5_000;

    [Fact]
    public void A_long_chain_updates_with_one_run_each() => OnSmallStack(() =>
    {
        var source = Value(0);
        var runs = 0;
        var top = Chain(() => source.Value, below =>
        {
            runs++;
            return below.Value + 1;
        });
        var seen = Record(() => top.Value);

        runs = 0;
        source.Value = 7;

        Assert.Equal([Depth + 7], seen);
        Assert.Equal(Depth, runs);
    });

    [Fact]
    public void A_chain_whose_every_link_reads_the_source_first_updates() => OnSmallStack(() =>
    {
        var source = Value(1);
        var top = Chain(() => 0, below => source.Value + below.Value);
        var seen = Record(() => top.Value);

        source.Value = 2;

        Assert.Equal([2 * Depth], seen);
    });

    [Fact]
    public void A_chain_that_catches_every_exception_still_gets_the_right_value() => OnSmallStack(() =>
    {
        var top = Chain(() => 0, below =>
        {
            try
            {
                return below.Value + 1;
            }
            catch (Exception)
            {
                return -1;
            }
        });

        Assert.Equal(Depth, top.Value);
    });

    [Fact]
    public void An_error_at_the_bottom_reaches_the_top_and_clears() => OnSmallStack(() =>
    {
        var source = Value(0);
        var top = Chain(() => 1 / source.Value, below => below.Value + 1);

        Assert.Throws<DivideByZeroException>(() => top.Value);
        source.Value = 1;
        Assert.Equal(Depth + 1, top.Value);
    });

    [Fact]
    public void A_cycle_longer_than_the_stack_is_reported() => OnSmallStack(() =>
    {
        Selection<int>? top = null;
        top = Chain(() => top!.Value, below => below.Value + 1);

        Assert.Contains("depends on itself", Assert.Throws<InvalidOperationException>(() => top.Value).Message);
    });

    [Fact]
    public void Recursion_that_never_ends_is_reported() => OnSmallStack(() =>
    {
        var error = Assert.Throws<InvalidOperationException>(() => New<Endless>().From(0));

        Assert.Contains("Endless.From", error.Message);
    });

    [Fact]
    public void A_deep_tree_of_stores_can_be_adopted_watched_and_dropped() => OnSmallStack(() =>
    {
        var leaf = new TreeNode();
        var top = Enumerable.Range(0, Depth).Aggregate(leaf, (below, _) => new TreeNode { Link = below });
        var root = New<TreeNode>();
        var calls = 0;
        using var watch = root.Watch(_ => calls++);

        root.Link = top;
        leaf.Value = 1;
        root.Link = null;
        leaf.Value = 2;

        Assert.Equal((3, Scope), (calls, leaf.GetScope()));
    });

    private static void OnSmallStack(Action test)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Xunit.Record.Exception(test), maxStackSize: 512 * 1024);
        thread.Start();
        Assert.True(thread.Join(Threads.Patience));
        Assert.Null(error);
    }

    private Selection<int> Chain(Func<int> bottom, Func<Selection<int>, int> link) =>
        Enumerable.Range(0, Depth).Aggregate(Scope.Select(bottom), (below, _) => Scope.Select(() => link(below)));

    [Store]
    public partial class Endless
    {
        [Selector] private int GetFrom(int n) => From(n + 1);
    }
}
