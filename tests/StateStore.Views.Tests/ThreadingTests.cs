namespace StateStore.Tests;

public class ThreadingTests : ScopedTest
{
    [Fact]
    public async Task Views_that_read_each_others_scopes_do_not_deadlock()
    {
        using var otherScope = new StoreScope();
        var (left, right) = (New<Sheet>().With(1, 2, 3, 4), otherScope.Create(() => new Sheet()).With(1, 2, 3, 4));
        var leftView = left.Lines.Live().Where(right.ReachesLimit).OrderBy(line => right.Lines[line.Id].Rank);
        var rightView = right.Lines.Live().Where(left.ReachesLimit).OrderBy(line => left.Lines[line.Id].Rank);
        Line[] leftSeen = [], rightSeen = [];
        using var leftWatch = Scope.Watch(leftView.ToArray, lines => leftSeen = lines, immediately: true);
        using var rightWatch = otherScope.Watch(rightView.ToArray, lines => rightSeen = lines, immediately: true);

        await Threads.RunTogether(Churn(left, leftView, seed: 1), Churn(right, rightView, seed: 2));
        await Scope.WhenIdleAsync();
        await otherScope.WhenIdleAsync();

        Assert.Equal(left.Lines.Where(right.ReachesLimit).OrderBy(line => right.Lines[line.Id].Rank), leftSeen);
        Assert.Equal(right.Lines.Where(left.ReachesLimit).OrderBy(line => left.Lines[line.Id].Rank), rightSeen);

        static Action Churn(Sheet sheet, StoreView<Line> view, int seed)
        {
            var random = new Random(seed);
            return Threads.Repeat(2000, () =>
            {
                var line = sheet.Lines[random.Next(4)];
                (line.Rank, line.Amount, sheet.Limit) = (random.Next(9), random.Next(9), random.Next(5));
                Assert.InRange(view.ToArray().Length, 0, 4);
            });
        }
    }

    [Fact]
    public async Task A_reader_that_has_to_give_way_in_the_middle_of_the_rows_starts_again()
    {
        using var otherScope = new StoreScope();
        using var isHeld = new ManualResetEventSlim();
        using var isReading = new ManualResetEventSlim();
        var (sheet, offset) = (New<Sheet>().With(1, 2, 3), otherScope.Create(() => new StoreValue<int>(0)));
        var view = sheet.Lines.Live().Select(line =>
        {
            isReading.Set();
            return line.Rank + (line.Id == 1 ? offset.Value : 0);
        });
        var writer = Threads.Start(() => otherScope.Batch(() =>
        {
            isHeld.Set();
            Threads.Await(isReading);
            offset.Value = 10 * sheet.Lines.Count;
        }));
        Threads.Await(isHeld);

        Assert.Equal([1, 32, 3], view.ToArray());
        await writer;
    }

    [Fact]
    public void A_copy_that_counts_first_gets_as_many_items_as_it_counted()
    {
        var sheet = New<Sheet>().With(1, 2, 3);
        IList<Line> view = sheet.Sorted;
        var (copy, before) = (new Line[view.Count], sheet.Lines.ToArray());

        Threads.Elsewhere(() => sheet.Lines.RemoveAt(0));
        Assert.Same(before[2], view[2]);
        view.CopyTo(copy, 0);

        Assert.Equal(before, copy);
        Assert.Equal(before[1..], view.ToList());
    }
}
