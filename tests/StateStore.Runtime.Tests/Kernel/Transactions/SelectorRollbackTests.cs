namespace StateStore.Tests;

/// <summary>Selectors that are read inside a transaction that then fails.</summary>
public class SelectorRollbackTests : ScopedTest
{
    [Fact]
    public void A_failed_savepoint_gives_back_the_result_from_just_before_it()
    {
        var source = Value(0);
        var boxed = Scope.Select(() => new[] { source.Value });
        var original = boxed.Value;

        RollBack(() =>
        {
            source.Value = 1;
            var beforeSavepoint = boxed.Value;
            RollBack(() => Assert.Equal(++source.Value, boxed.Value[0]));
            Assert.Same(beforeSavepoint, boxed.Value);
        });

        Assert.Same(original, boxed.Value);
    }

    [Fact]
    public void A_result_given_back_by_a_failed_savepoint_still_sees_the_writes_before_it()
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Doubled);

        Scope.Batch(() =>
        {
            counter.Count = 1;
            RollBack(() => Assert.Equal(2, counter.Doubled));
        });

        Assert.Equal([2], seen);
    }

    [Fact]
    public void A_selector_that_first_ran_there_forgets_what_it_saw_of_any_collection()
    {
        var (tree, child) = (New<TreeNode>(), New<TreeNode>());
        Selection<int>[] sizes =
        [
            Scope.Select(() => tree.Children.Count),
            Scope.Select(() => tree.Named.Count),
            Scope.Select(() => tree.Named.Values.Count),
            Scope.Select(() => tree.Marked.Contains(child) ? 1 : 0),
        ];

        RollBack(() =>
        {
            tree.Children.Add(child);
            tree.Named["child"] = child;
            tree.Marked.Add(child);
            Assert.All(sizes, size => Assert.Equal(1, size.Value));
        });

        Assert.All(sizes, size => Assert.Equal(0, size.Value));
    }
}
