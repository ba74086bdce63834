namespace StateStore.Docs.Tests;

public partial class ViewsPage : PageTest
{
    // <snippet declare>
    [Store]
    public partial class Sale
    {
        public partial string Region { get; set; } = "";
        public partial decimal Amount { get; set; }
    }

    [Store]
    public partial class Ledger
    {
        public partial StoreList<Sale> Sales { get; } = [];
        public partial string Search { get; set; } = "";
        public partial int First { get; set; }

        [Selector] private decimal GetTotal() => Sales.Live().Sum(s => s.Amount);

        [Selector]
        private StoreView<Sale> GetPage() =>
            Sales.Live().Where(s => s.Region.Contains(Search)).OrderByDescending(s => s.Amount).Skip(First).Take(50);
    }
    // </snippet>

    [Fact]
    public void Follow()
    {
        // <snippet follow>
        var ledger = new Ledger { Sales = { new() { Region = "north", Amount = 5 }, new() { Region = "south", Amount = 7 } } };
        using var total = ledger.Watch(l => l.Total, sum => Console.WriteLine($"total: {sum}"));
        using var best = ledger.Watch(l => l.Page[0].Region, region => Console.WriteLine($"best: {region}"));

        ledger.Sales[0].Amount = 9;     // total: 16, best: north
        ledger.Search = "sou";          // best: south
        // </snippet>

        Console.Expect("total: 16", "best: north", "best: south");
    }

    [Fact]
    public void Group()
    {
        var ledger = new Ledger { Sales = { new() { Region = "north", Amount = 5 }, new() { Region = "south", Amount = 7 } } };

        // <snippet group>
        var regions = ledger.Sales.Live()
            .GroupBy(s => s.Region)
            .Select(group => (Region: group.Key, Total: group.Sum(s => s.Amount)))
            .OrderByDescending(region => region.Total);

        ledger.Sales.Add(new() { Region = "north", Amount = 4 });
        Console.WriteLine($"{regions[0]}");     // (north, 9)
        // </snippet>

        Console.Expect("(north, 9)");
    }

    [Store]
    public partial class Report(Ledger ledger)
    {
        public partial decimal Least { get; set; }

        // Kept: the lambda reads Least from the store.
        [Selector] private int GetLargeCount() => ledger.Sales.Live().Count(s => s.Amount >= Least);
    }

    [Fact]
    public void Capture()
    {
        var ledger = new Ledger { Sales = { new() { Amount = 5 }, new() { Amount = 7 } } };
        var report = new Report(ledger);
        using var large = report.Watch(r => r.LargeCount, count => Console.WriteLine($"{count}"));

        report.Least = 6;

        Console.Expect("1");
    }
}
