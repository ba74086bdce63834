namespace StateStore.Docs.Tests;

public partial class ThreadingPage
{
    [Store]
    public partial class Tally
    {
        public partial int Count { get; private set; }
        public partial int Sum { get; private set; }

        [Action]
        private void Add(int amount)
        {
            Count++;
            Sum += amount;
        }
    }

    [Fact]
    public void Parallel_actions()
    {
        // <snippet parallel>
        var tally = new Tally();
        Parallel.For(0, 1000, _ => tally.Actions.Add(2));                         // no update is lost

        var (count, sum) = tally.GetScope().Batch(() => (tally.Count, tally.Sum)); // two reads that agree
        // </snippet>

        Assert.Equal((1000, 2000), (count, sum));
    }
}
