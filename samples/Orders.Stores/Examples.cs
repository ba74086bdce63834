namespace Orders;

/// <summary>Made-up data, the same in every run.</summary>
internal static class Examples
{
    private static readonly string[] Customers =
    [
        "Harbour Café", "Corner Bakery", "Station Kiosk", "Old Town Hotel", "Campus Canteen", "Riverside Bistro", "Museum Café", "Night Market Stall", "Airport Lounge",
    ];

    public static Product[] Products() =>
    [
        new() { Id = "brazil", Name = "Brazil Santos", ListPrice = 14.20m },
        new() { Id = "colombia", Name = "Colombia Huila", ListPrice = 18.60m },
        new() { Id = "ethiopia", Name = "Ethiopia Sidamo", ListPrice = 22.40m },
        new() { Id = "guatemala", Name = "Guatemala Antigua", ListPrice = 19.80m },
        new() { Id = "kenya", Name = "Kenya AA", ListPrice = 26.10m },
        new() { Id = "sumatra", Name = "Sumatra Gayo", ListPrice = 17.30m },
    ];

    public static IEnumerable<Order> Orders(DateOnly today)
    {
        const int Count = 200;
        var (random, products) = (new Random(7), Products());
        for (var age = Count - 1; age >= 0; age--)
        {
            var order = new Order
            {
                Id = 1000 + Count - age,
                Customer = Customers[random.Next(Customers.Length)],
                Placed = today.AddDays(-age / 3),
                Status = (OrderStatus)Math.Min(2, random.Next(2 + (age / 2))),
            };
            random.Shuffle(products);
            order.Lines.AddRange(products.Take(random.Next(1, 4)).Select(product => OrderLine.For(product, random.Next(1, 13))));
            yield return order;
        }
    }
}
