namespace Orders;

public enum OrderStatus
{
    Open,
    Packed,
    Shipped,
}

[Store]
public sealed partial class Order
{
    public partial int Id { get; init; }

    public partial string Customer { get; set; } = "";

    public partial DateOnly Placed { get; init; }

    public partial OrderStatus Status { get; set; }

    public partial StoreList<OrderLine> Lines { get; } = [];

    [Selector]
    private int GetItemCount() => Lines.Sum(line => line.Quantity);

    [Selector]
    private decimal GetTotal() => Lines.Sum(line => line.Quantity * line.UnitPrice);
}

[Store]
public sealed partial class OrderLine
{
    /// <summary>That of its product, which an order has once.</summary>
    public partial string Id { get; init; } = "";

    public partial string Name { get; init; } = "";

    /// <summary>The price when the order was placed.</summary>
    public partial decimal UnitPrice { get; init; }

    public partial int Quantity { get; set; }

    public static OrderLine For(Product product, int quantity) => new() { Id = product.Id, Name = product.Name, UnitPrice = product.Price, Quantity = quantity };
}
