using Microsoft.Extensions.Configuration;
using Riok.Mapperly.Abstractions;

namespace StateStore.Interop.Tests;

public sealed partial class MapperTests
{
    [Fact]
    public void Configuration_binding_fills_secrets_and_rows()
    {
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection(new Dictionary<string, string?> { ["Name"] = "Ann", ["Pin"] = "12", ["Guests:0"] = "Bo" })
            .Build();

        var booking = configuration.Get<Booking>()!;

        Assert.Equal(("Ann", "12", "Bo"), (booking.Name, booking.Pin, Assert.Single(booking.Guests)));
    }

    [Fact]
    public void Mapperly_fills_secrets_and_rows()
    {
        var order = OrderMapper.ToOrder(new("Ann", "4111", ["Tea"]));

        Assert.Equal(('A', "4111", "Tea"), (order.Initial, order.CardNumber, Assert.Single(order.Items)));
    }

    [Fact]
    public void Newtonsoft_fills_get_only_state()
    {
        var basket = Newtonsoft.Json.JsonConvert.DeserializeObject<Basket>(GetOnlyStateTests.FullBasket)!;

        Assert.Equal(["Bag", "Tea"], basket.Lines.Select(line => line.Product));
        Assert.Equal(("Oslo", 2), (basket.Delivery.City, basket.StockLevels["Tea"]));
    }

    private sealed record OrderForm(string Customer, string? CardNumber, List<string> Items);

    [Mapper]
    private static partial class OrderMapper
    {
        public static partial Order ToOrder(OrderForm form);
    }
}
