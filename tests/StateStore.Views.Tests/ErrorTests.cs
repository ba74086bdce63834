using System.Collections;

namespace StateStore.Tests;

public class ErrorTests : ScopedTest
{
    private readonly List<Exception> _errors = [];
    private readonly Sheet _sheet;

    public ErrorTests() => (_sheet, Scope.OnError) = (New<Sheet>().With(30, 10, 20), _errors.Add);

    private StoreList<Line> Lines => _sheet.Lines;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_function_that_throws_for_one_row_recovers_when_that_row_is_fixed_or_removed(bool isFixed)
    {
        var shares = Lines.Live().Select(line => 60 / line.Amount).OrderBy(share => share);
        var sums = Record(shares.Sum);
        using var control = new Control<int>(shares);

        Lines[1].Amount = 0;
        Lines[0].Amount = 2;
        Assert.Throws<DivideByZeroException>(() => shares.Count);
        Assert.Throws<DivideByZeroException>(shares.ToArray);
        Assert.Equal([60, 60, 60], control.Items);
        _ = isFixed ? Lines[1].Amount = 6 : Lines.RemoveAll(line => line.Amount == 0);

        Assert.Equal(isFixed ? [10, 30, 60] : [30, 60], control.Items);
        Assert.Equal([isFixed ? 100 : 90], sums);
        Assert.Equal([typeof(DivideByZeroException), typeof(DivideByZeroException)], _errors.Select(error => error.GetType()));
    }

    [Fact]
    public void A_function_that_throws_for_every_row_throws_once()
    {
        var (divisor, calls) = (Value(1), _sheet.Calls);
        var view = Lines.Live().Where(line => line.Rank / calls.Count(divisor.Value) > 10);
        var counts = Record(() => view.Count);

        Assert.Equal(1, calls.During(() => divisor.Value = 0).Runs);
        divisor.Value = 2;

        Assert.Equal([1], counts);
    }

    [Fact]
    public void A_comparer_that_throws_leaves_the_view_able_to_recover()
    {
        var keys = new StoreList<object>([3, 1, 2]);
        var sorted = keys.Live().OrderBy(key => key);
        Assert.Equal([1, 2, 3], sorted);

        keys.AddRange([0, "text"]);
        Assert.Throws<ArgumentException>(sorted.ToArray);
        keys.Remove("text");

        Assert.Equal([0, 1, 2, 3], sorted);
    }

    [Fact]
    public void A_group_fails_and_recovers_with_its_grouping()
    {
        var group = Lines.Live().GroupBy(line => 1 / line.Amount)[0];
        var counts = Record(() => group.Count);

        Lines[0].Amount = 0;
        Assert.Throws<DivideByZeroException>(group.ToArray);
        Lines[0].Amount = 2;

        Assert.Equal([2], counts);
    }

    [Fact]
    public void A_function_may_not_write_state()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Lines.Live().Count(line => line.Done = true));

        Assert.StartsWith("State can't change while a predicate of a live view of a StoreList is running, but it tried to change Line.Done.", error.Message);
    }

    [Fact]
    public void A_view_that_reads_itself_is_a_cycle()
    {
        StoreView<Line>? view = null;
        view = Lines.Live().Where(line => line.Done && view!.Any());
        Assert.Empty(view);

        Lines[0].Done = true;
        Assert.StartsWith("A cycle", Assert.Throws<InvalidOperationException>(view.ToArray).Message);
        Lines[0].Done = false;

        Assert.Empty(view);
    }

    [Fact]
    public void Bad_arguments_and_edits_are_refused_by_name()
    {
        var view = _sheet.Sorted;

        Assert.Throws<ArgumentNullException>("predicate", () => view.Where(null!));
        Assert.Throws<ArgumentNullException>("selector", () => view.Sum((Func<Line, int>)null!));
        Assert.Throws<ArgumentNullException>("keySelector", () => view.OrderBy<int>(null!));
        Assert.Contains("The view has 3 items.", Assert.Throws<ArgumentOutOfRangeException>("index", () => view[3]).Message);
        Assert.Contains("read-only", Assert.Throws<NotSupportedException>(() => ((IList)view).RemoveAt(0)).Message);
    }

    [Fact]
    public void Rows_may_read_chains_of_selectors_that_are_too_deep_for_the_stack()
    {
        var start = Value(0);
        var end = Scope.Select(() => start.Value);
        for (var i = 0; i < 30_000; i++)
        {
            var previous = end;
            end = Scope.Select(() => previous.Value + 1);
        }

        var view = Lines.Live().Select(line => line.Rank == 10 ? end.Value : line.Rank);

        Assert.Equal([30, 30_000, 20], view);
    }
}
