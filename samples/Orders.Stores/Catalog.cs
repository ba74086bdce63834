namespace Orders;

[Store]
public sealed partial class Product
{
    public partial string Id { get; init; } = "";

    public partial string Name { get; init; } = "";

    public partial decimal ListPrice { get; init; }

    /// <summary>How far the market is above the list price, as a fraction of it.</summary>
    public partial decimal Markup { get; set; }

    [Selector]
    private decimal GetPrice() => Math.Round(ListPrice * (1 + Markup), 2);
}

/// <summary>The products and their prices, for all users.</summary>
[Store]
public sealed partial class Catalog
{
    public partial StoreList<Product> Products { get; } = [.. Examples.Products()];

    [Action]
    private void MovePrice(Product product, decimal by) => product.Markup = Math.Clamp(product.Markup + by, -0.09m, 0.09m);
}
