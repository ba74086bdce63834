namespace StateStore.Tests;

/// <summary>What is being evaluated is kept on the stack, so it has to survive a collection and be gone after any exit.</summary>
public sealed partial class EvaluationTests : ScopedTest
{
    [Fact]
    public void Reads_before_and_after_a_compacting_collection_all_count()
    {
        var (before, inside, after) = (Value(1), Value(10), Value(100));
        var inner = Scope.Select(() => inside.Value + Compact());
        var seen = Record(() => before.Value + inner.Value + Compact() + after.Value);

        before.Value++;
        inside.Value += 10;
        after.Value += 100;

        Assert.Equal([112, 122, 222], seen);

        static int Compact()
        {
            GC.Collect(1, GCCollectionMode.Forced, blocking: true, compacting: true);
            return 0;
        }
    }

    [Theory]
    [InlineData("selector")]
    [InlineData("watcher")]
    [InlineData("effect")]
    [InlineData("trace")]
    public void After_an_inner_function_throws_reads_count_for_the_outer_one(string inner)
    {
        var (hidden, shown, runs) = (Value(0), Value(0), 0);
        int Fail() => hidden.Value >= 0 ? throw new PlannedException() : 0;
        Func<object> failing = inner switch
        {
            "selector" => () => Scope.Untracked(() => Scope.Select(Fail).Value),
            "watcher" => () => Scope.Watch(Fail, _ => { }),
            "effect" => () => Scope.Effect(() => Fail()),
            _ => () => Scope.Trace(Fail),
        };
        using var effect = Scope.Effect(() =>
        {
            Assert.Throws<PlannedException>(failing);
            runs += 1 + (0 * shown.Value);
        });

        hidden.Value++;
        Assert.Equal(1, runs);
        shown.Value++;
        Assert.Equal(2, runs);
    }

    [Fact]
    public void An_unobserved_reader_follows_a_cached_selector_of_another_scope()
    {
        using var other = new StoreScope();
        var counter = other.Create(() => new Counter { Count = 1 });
        var reader = Scope.Select(() => counter.Doubled);
        Assert.Equal((2, 2), (counter.Doubled, reader.Value));

        counter.Count = 2;

        Assert.Equal(4, reader.Value);
    }

    [Fact]
    public void An_unobserved_reader_follows_another_scope_through_a_cached_selector_of_its_own()
    {
        using var other = new StoreScope();
        var counter = other.Create(() => new Counter { Count = 1 });
        var view = Scope.Create(() => new View(counter));
        var reader = Scope.Select(() => view.Count);
        Assert.Equal((1, 1), (view.Count, reader.Value));

        counter.Count = 2;

        Assert.Equal(2, reader.Value);
    }

    [Fact]
    public void A_selector_cannot_write_through_an_action_even_inside_a_batch()
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Count);
        var writing = Scope.Select(() => counter.Actions.Add());

        var error = Assert.Throws<InvalidOperationException>(() => Scope.Batch(() => writing.Value));

        Assert.Contains("Counter.Count", error.Message);
        Assert.Equal(0, counter.Count);
        Assert.Empty(seen);
    }

    [Store]
    public partial class View(Counter counter)
    {
        [Selector] private int GetCount() => counter.Count;
    }
}
