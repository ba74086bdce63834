namespace Orders;

/// <summary>All orders. It is a singleton, so every user sees the others' changes.</summary>
[Store]
public sealed partial class OrderBook(TimeProvider clock)
{
    public partial StoreList<Order> Orders { get; } = [];

    private DateOnly Today => DateOnly.FromDateTime(clock.GetLocalNow().Date);

    [Selector]
    private int GetOpenCount() => Orders.Live().Count(order => order.Status == OrderStatus.Open);

    [Selector]
    private decimal GetRevenue() => Orders.Live().Sum(order => order.Total);

    [Action]
    private Order Place(string customer, IEnumerable<OrderLine> lines)
    {
        var order = new Order { Id = Orders.Select(other => other.Id).DefaultIfEmpty(1000).Max() + 1, Customer = customer, Placed = Today };
        order.Lines.AddRange(lines);
        Orders.Add(order);
        return order;
    }

    [Action]
    private void Remove(Order order) => Orders.Remove(order);

    [Action(Initializer = true)]
    private void AddExamples()
    {
        if (Orders.Count == 0)
        {
            Orders.AddRange(Examples.Orders(Today));
        }
    }
}
