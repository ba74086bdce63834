namespace StateStore.Tests;

/// <summary>What runs again after a change, counted in calls of the user's functions.</summary>
public class CostTests : ScopedTest
{
    private const int Rows = 2000;

    // A weight-balanced tree of that many rows is at most this deep.
    private const int Depth = 26;

    private readonly Sheet _sheet;

    public CostTests() => _sheet = New<Sheet>().With(Enumerable.Range(0, Rows).Select(index => index * 7919 % Rows));

    [Fact]
    public void A_watched_count_runs_its_predicate_for_the_row_that_changed()
    {
        var seen = Record(() => _sheet.Remaining);

        Assert.Equal(1, _sheet.Calls.During(() => _sheet.Lines[5].Done = true).Runs);
        Assert.Equal(1, _sheet.Calls.During(() => _sheet.Lines.Insert(9, new())).Runs);
        Assert.Equal(0, _sheet.Calls.During(() => _sheet.Lines.RemoveAt(0)).Runs);
        Assert.Equal(0, _sheet.Calls.During(() => _sheet.Lines[7].Amount = 3).Runs);
        Assert.Equal(0, _sheet.Calls.During(_sheet.Lines.Reverse).Runs);
        Assert.Equal([Rows - 1, Rows, Rows - 1], seen);
    }

    [Fact]
    public void A_toggle_under_a_watched_count_allocates_nothing()
    {
        using var watch = _sheet.Watch(sheet => sheet.Lines.Live().Count(line => !line.Done), _ => { });
        var line = _sheet.Lines[5];
        line.Done = true;

        var before = GC.GetAllocatedBytesForCurrentThread();
        line.Done = false;

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void An_unobserved_count_also_runs_only_the_rows_that_changed()
    {
        Assert.Equal(Rows, _sheet.Remaining);
        _sheet.Lines[5].Done = true;
        _sheet.Lines.Add(new());

        Assert.Equal(2, _sheet.Calls.During(() => Assert.Equal(Rows, _sheet.Remaining)).Runs);
    }

    [Fact]
    public void A_new_sort_key_takes_a_logarithm_of_comparisons()
    {
        using var control = new Control<Line>(_sheet.Page);
        var random = new Random(1);
        for (var i = 0; i < 3 * Rows; i++)
        {
            // Always to the end first, which is what unbalances a tree.
            var (runs, comparisons) = _sheet.Calls.During(() => _sheet.Lines[random.Next(Rows)].Rank = i < Rows ? Rows + i : -i);

            Assert.Equal(1, runs);
            Assert.InRange(comparisons, 1, Depth + 6);
        }

        Assert.Equal(_sheet.Lines.OrderBy(line => line.Rank).Take(3), control.Items);
    }

    [Fact]
    public void Turning_a_page_filters_and_sorts_nothing()
    {
        var seen = Record(() => _sheet.Page[0].Rank);

        var (runs, comparisons) = _sheet.Calls.During(() => _sheet.First = 300);

        Assert.Equal([300], seen);
        Assert.Equal(0, runs);
        Assert.InRange(comparisons, 0, 3);
    }

    [Fact]
    public void A_new_filter_runs_the_predicate_again_and_sorts_only_the_rows_it_lets_in()
    {
        _sheet.Lines[3].Amount = 0;
        _sheet.Limit = 1;
        var seen = Record(() => _sheet.Sorted.ToArray().Length);

        var (runs, comparisons) = _sheet.Calls.During(() => _sheet.Limit = 0);

        Assert.Equal([Rows], seen);
        Assert.Equal(Rows + 1, runs);
        Assert.InRange(comparisons, 1, Depth);
    }

    [Fact]
    public void A_change_in_one_group_runs_the_function_of_that_group_alone()
    {
        var calls = _sheet.Calls;
        var totals = _sheet.Lines.Live().GroupBy(line => line.Id / 2).Select(group => calls.Count(group.Sum(line => line.Amount)));
        var seen = Record(totals.Max);

        Assert.Equal(1, calls.During(() => _sheet.Lines[10].Amount = 9).Runs);
        Assert.Equal(2, calls.During(() => _sheet.Lines[10].Id = 0).Runs);
        Assert.Equal([10, 11], seen);
    }

    [Fact]
    public void Rows_that_read_another_scope_are_not_run_for_each_other()
    {
        using var other = new StoreScope();
        var (least, calls) = (other.Create(() => new StoreValue<int>(1)), _sheet.Calls);
        var enough = _sheet.Lines.Live().Where(line => calls.Count(line.Amount >= least.Value));
        var seen = Record(() => enough.Count);

        Assert.Equal(1, calls.During(() => _sheet.Lines[10].Amount = 9).Runs);
        Assert.Equal(Rows, calls.During(() => least.Value = 2).Runs);
        Assert.Equal([1], seen);
    }

    [Fact]
    public void State_that_all_rows_once_read_costs_nothing_when_they_no_longer_do()
    {
        var (usesFirst, first, second, calls) = (Value(true), Value(0), Value(0), _sheet.Calls);
        var view = _sheet.Lines.Live().Where(line => calls.Count(line.Rank < (usesFirst.Value ? first.Value : second.Value)));
        var seen = Record(() => view.Count);

        Assert.Equal(0, calls.During(() => second.Value = 7).Runs);
        Assert.Equal(Rows, calls.During(() => first.Value = 5).Runs);
        usesFirst.Value = false;
        Assert.Equal(0, calls.During(() => first.Value = 6).Runs);
        second.Value = 8;

        Assert.Equal([5, 7, 8], seen);
    }

    [Fact]
    public void State_that_a_run_of_rows_reads_runs_only_those()
    {
        var (offsets, calls) = (new[] { Value(0), Value(0) }, _sheet.Calls);
        var view = _sheet.Lines.Live().Where(line => calls.Count(line.Amount > offsets[line.Id < 300 ? 0 : 1].Value));
        var seen = Record(() => view.Count);

        Assert.Equal(300, calls.During(() => offsets[0].Value = 1).Runs);
        Assert.Equal([Rows - 300], seen);
    }

    [Fact]
    public void Many_insertions_at_one_place_keep_their_order()
    {
        var ties = _sheet.Lines.Live().OrderBy(line => line.Done);
        using var watch = Scope.Watch(() => ties[0], _ => { });
        for (var i = 0; i < 3000; i++)
        {
            _sheet.Lines.Insert((i % 3) switch { 0 => 1, 1 => 1000 + (i / 2), _ => _sheet.Lines.Count - 1 }, new());
        }

        Assert.True(ties.SequenceEqual(_sheet.Lines));
    }
}
