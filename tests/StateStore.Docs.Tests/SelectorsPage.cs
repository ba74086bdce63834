namespace StateStore.Docs.Tests;

public partial class SelectorsPage : PageTest
{
    // <snippet declare>
    [Store]
    public partial class Basket
    {
        public partial StoreList<decimal> Prices { get; } = [];

        [Selector] private decimal GetTotal() => Prices.Sum();                       // basket.Total

        [Selector] private int GetCountOver(decimal limit) => Prices.Count(p => p > limit);  // basket.CountOver(5)
    }
    // </snippet>

    [Fact]
    public void Watch()
    {
        // <snippet watch>
        var basket = new Basket();
        using var total = basket.Watch(b => b.Total, (now, before) => Console.WriteLine($"{before} -> {now}"));
        using var dear = basket.Watch(b => b.CountOver(5), count => Console.WriteLine($"{count} dear"));

        basket.Prices.Add(2);                           // 0 -> 2
        basket.Prices.Add(8);                           // 2 -> 10, then 1 dear
        // </snippet>

        Console.Expect("0 -> 2", "2 -> 10", "1 dear");
    }

    [Fact]
    public void Across_stores()
    {
        using var scope = new StoreScope();
        var basket = scope.Create(() => new Basket());
        var discount = scope.Create(() => new StoreValue<decimal>(0));

        var due = scope.Select(() => basket.Total - discount.Value);
        using var effect = scope.Effect(() => Console.WriteLine($"due: {due.Value}"));  // due: 0

        scope.Batch(() =>
        {
            basket.Prices.Add(10);
            discount.Value = 3;
        });                                                                             // due: 7

        Console.Expect("due: 0", "due: 7");
    }

    [Store]
    public partial class Scores
    {
        public partial StoreList<int> All { get; } = [];

        [Selector(Comparer = typeof(ItemsComparer))]
        private int[] GetTopThree() => [.. All.OrderDescending().Take(3)];
    }

    [Fact]
    public void Comparers()
    {
        var scores = new Scores { All = { 7, 8, 9 } };
        using var top = scores.Watch(s => s.TopThree, best => Console.WriteLine($"best: {best[0]}"));
        using var low = scores.Watch(s => s.All.Where(n => n < 5).ToList(), few => Console.WriteLine($"low: {few.Count}"), ItemsComparer.Instance);

        scores.All.Add(1);                              // low: 1
        scores.All.Add(10);                             // best: 10

        Console.Expect("low: 1", "best: 10");
    }

    [Store]
    public partial class Invoice
    {
        public partial decimal Net { get; set; }
        public partial decimal Tax { get; set; }

        public decimal Total => Net + Tax;          // announced when the sum changes
    }

    [Fact]
    public void Computed()
    {
        var invoice = new Invoice();
        ((System.ComponentModel.INotifyPropertyChanged)invoice).PropertyChanged += (_, change) => Console.WriteLine(change.PropertyName);

        invoice.Net = 10;

        Console.Expect("Net", "Total");
    }
}
