namespace Orders;

/// <summary>What one user is about to order, at today's prices.</summary>
[Store]
public sealed partial class Cart(Catalog catalog, OrderBook book)
{
    /// <summary>By the product's ID.</summary>
    public partial StoreDictionary<string, int> Quantities { get; } = [];

    [Selector]
    private Product[] GetProducts() => [.. catalog.Products.Where(product => QuantityOf(product) > 0)];

    [Selector]
    private int GetCount() => Products.Sum(QuantityOf);

    [Selector]
    private decimal GetTotal() => Products.Sum(product => product.Price * QuantityOf(product));

    public int QuantityOf(Product product) => Quantities.TryGetValue(product.Id, out var quantity) ? quantity : 0;

    [Action]
    private void Add(Product product) => Quantities[product.Id] = QuantityOf(product) + 1;

    [Action]
    private void Remove(Product product) => Quantities.Remove(product.Id);

    [Action]
    private Order Checkout(string customer)
    {
        var order = book.Actions.Place(customer, [.. Products.Select(product => OrderLine.For(product, QuantityOf(product)))]);
        Quantities.Clear();
        return order;
    }
}
