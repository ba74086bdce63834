namespace StateStore.Tests;

[Store]
public sealed partial class Line
{
    public partial int Id { get; set; }
    public partial int Rank { get; set; }
    public partial int Amount { get; set; }
    public partial string? Name { get; set; }
    public partial bool Done { get; set; }

    [Selector] private bool GetIsLarge() => Amount > 4;

    public override string ToString() => $"#{Id}";
}

[Store]
public sealed partial class Sheet
{
    public partial StoreList<Line> Lines { get; } = [];
    public partial StoreDictionary<int, Line> ById { get; } = [];
    public partial StoreSet<int> Picked { get; } = [];
    public partial int Limit { get; set; }
    public partial int First { get; set; }
    [Transient] public partial Line? Selected { get; set; }

    /// <summary>How often the functions below have run.</summary>
    public Calls Calls { get; } = new();

    [Selector] private int GetRemaining() => Lines.Live().Count(line => Calls.Count(!line.Done));

    [Selector] private int GetTotal() => Lines.Live().Sum(line => Calls.Count(line.Amount));

    [Selector] private StoreView<Line> GetSorted() => Lines.Live().Where(line => Calls.Count(line.Amount >= Limit)).OrderBy(line => Calls.Count(line.Rank), Calls);

    [Selector] private StoreView<Line> GetPage() => Sorted.Skip(First).Take(3);

    public bool ReachesLimit(Line line) => line.Amount >= Limit;

    public bool IsPicked(Line line) => Picked.Contains(line.Id % 8);

    /// <summary>Adds a line for each rank, with ids that count on.</summary>
    public Sheet With(params IEnumerable<int> ranks)
    {
        Lines.AddRange(ranks.Select((rank, index) => new Line { Id = Lines.Count + index, Rank = rank, Amount = 1 }));
        return this;
    }
}

/// <summary>Counts the runs of functions, and the comparisons of a sort.</summary>
public sealed class Calls : IComparer<int>, IDisposable
{
    private int _runs;
    private int _comparisons;

    public T Count<T>(T result)
    {
        _runs++;
        return result;
    }

    public int Compare(int x, int y)
    {
        _comparisons++;
        return x.CompareTo(y);
    }

    public (int Runs, int Comparisons) During(Action action)
    {
        (_runs, _comparisons) = (0, 0);
        action();
        return (_runs, _comparisons);
    }

    // It makes this a service to the analyzers, and so no hidden state.
    public void Dispose()
    {
    }
}
