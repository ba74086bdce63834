using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace StateStore.Testing.Tests;

public sealed record Address(string City);

public sealed record Parcel(int[] Weights);

[Store]
public sealed partial class Line
{
    public partial Guid Id { get; init; }

    public partial string Name { get; set; } = "";

    public partial Shop? Owner { get; set; }
}

[Store]
public sealed partial class Shop
{
    public partial int Count { get; private set; }

    public partial StoreList<Line> Lines { get; } = [];

    public partial StoreDictionary<string, decimal> Prices { get; } = [];

    public partial StoreSet<string> Tags { get; } = [];

    public partial Line? Selected { get; set; }

    public partial Address? Home { get; set; }

    public partial Parcel? Parcel { get; set; }

    public partial ImmutableArray<int> Sizes { get; set; }

    [Transient]
    [JsonIgnore]
    public partial string Draft { get; set; } = "";

    [Secret]
    public partial StoreDictionary<string, string> Keys { get; } = [];

    [Selector]
    private int GetDouble() => Count * 2;

    [Action]
    private int Increment() => ++Count;

    [Action]
    private void Do(Action body) => body();

    [Action(OnError = OnError.Keep)]
    private void FailHalfway()
    {
        Count++;
        throw new InvalidOperationException("Halfway.");
    }

    [Action]
    private async Task After(Func<CancellationToken, Task> wait, CancellationToken cancel)
    {
        Count++;
        await wait(cancel);
        Count += 10;
    }

    [Action(Concurrency = Concurrency.Queue, TimeoutMs = 5000)]
    private async Task Queued(Func<Task> wait)
    {
        await wait();
        Count++;
    }
}
