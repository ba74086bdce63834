namespace Orders;

/// <summary>One user's filter over the orders, and the page of them that shows.</summary>
[Store]
public sealed partial class OrderList(OrderBook book)
{
    public const int PageSize = 10;

    public partial string Search { get; set; } = "";

    public partial OrderStatus? Status { get; set; }

    /// <summary>The page that was asked for, from 1. There may be fewer by now: see <see cref="CurrentPage"/>.</summary>
    public partial int Page { get; set; } = 1;

    [Selector]
    private StoreView<Order> GetMatches() => book.Orders.Live()
        .Where(order => Status is null || order.Status == Status)
        .Where(order => Search.Length == 0 || order.Customer.Contains(Search, StringComparison.OrdinalIgnoreCase))
        .OrderByDescending(order => order.Id);

    [Selector]
    private int GetMatchCount() => Matches.Count;

    [Selector]
    private int GetPageCount() => Math.Max(1, (MatchCount + PageSize - 1) / PageSize);

    [Selector]
    private int GetCurrentPage() => Math.Clamp(Page, 1, PageCount);

    [Selector]
    private StoreView<Order> GetRows() => Matches.Skip((CurrentPage - 1) * PageSize).Take(PageSize);

    [Action]
    private void Filter(string? search, OrderStatus? status) => (Search, Status, Page) = (search ?? "", status, 1);
}
