using StateStore;

var counter = new Counter();
using var watch = counter.Watch(c => c.Count, count => Console.WriteLine(count));
counter.Actions.Increment();

[Store]
internal sealed partial class Counter
{
    public partial int Count { get; private set; }

    [Action]
    private void Increment() => Count++;
}
