namespace Orders;

/// <summary>Stands in for a market feed: it moves a price several times a second, from a timer's thread.</summary>
public sealed class PriceFeed(TimeProvider clock) : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(400);

    private ITimer? _timer;

    public void Start(Catalog catalog) => _timer = clock.CreateTimer(
        _ => catalog.Actions.MovePrice(catalog.Products[Random.Shared.Next(catalog.Products.Count)], Random.Shared.Next(-10, 11) / 1000m), null, Period, Period);

    public void Dispose() => _timer?.Dispose();
}
