namespace Orders;

/// <summary>Stands for a slow system elsewhere, which knows who may order on credit.</summary>
public sealed class Accounting(TimeProvider clock)
{
    public async Task<bool> IsOnHoldAsync(string customer, CancellationToken cancel)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(600), clock, cancel);
        return customer.Trim().Equals("Night Owl Diner", StringComparison.OrdinalIgnoreCase);
    }
}
