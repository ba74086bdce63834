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
        // <snippet across>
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
        // </snippet>

        Console.Expect("due: 0", "due: 7");
    }
}
