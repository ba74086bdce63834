using System.Globalization;
using System.Runtime.CompilerServices;

namespace Consumer.Features;

/// <summary>Live views. Keeping one rests on the names that the compiler gives to lambdas' classes, which trimming must leave readable.</summary>
internal static partial class Views
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Views), Run);

    private static Task Run()
    {
        var ledger = new Ledger();
        ledger.Sales.AddRange([new() { Region = "north", Amount = 5 }, new() { Region = "south", Amount = 7.5m }, new() { Region = "north", Amount = 1 }]);
        var top = ledger.Top;
        top.CollectionChanged += (_, change) => Console.WriteLine($"{change.Action}: {string.Join(' ', top.AsEnumerable().Select(group => group.Key))}");
        using var total = ledger.Watch(l => l.Total, sum => Console.WriteLine(sum.ToString(CultureInfo.InvariantCulture)));

        ledger.Sales[2].Amount = 4;
        ledger.Stock["tea"] = 3;

        Console.WriteLine($"kept: {Regions() == Regions()}");
        Console.WriteLine($"stock: {ledger.Stock.Live().Max(entry => entry.Value)}");
        List<StoreView<Sale>> over = [];
        for (var least = 0; least < 9; least += 4)
        {
            over.Add(ledger.Sales.Live().Where(sale => sale.Amount > least));
            Console.WriteLine($"over {least}: {over[^1].Count}");
        }

        return Task.CompletedTask;

        StoreView<string> Regions() => ledger.Sales.Live().Select(sale => sale.Region);
    }

    [Store]
    private sealed partial class Sale
    {
        public partial string Region { get; set; } = "";
        public partial decimal Amount { get; set; }
    }

    [Store]
    private sealed partial class Ledger
    {
        public partial StoreList<Sale> Sales { get; } = [];
        public partial StoreDictionary<string, int> Stock { get; } = [];

        [Selector] private decimal GetTotal() => Sales.Live().Sum(sale => sale.Amount);

        [Selector]
        private StoreView<StoreGroup<string, Sale>> GetTop() => Sales.Live().GroupBy(sale => sale.Region).OrderByDescending(group => group.Sum(sale => sale.Amount)).Take(2);
    }
}
