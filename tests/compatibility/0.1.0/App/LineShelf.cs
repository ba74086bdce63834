namespace Compatibility.App;

/// <summary>Derives from a store of the other assembly.</summary>
[Store]
internal sealed partial class LineShelf : Shelf<Line>
{
    public partial int Deliveries { get; private set; }

    [Selector] private string GetSummary() => $"{Count} on '{Label}' after {Deliveries}";

    [Action]
    public override void Put(Line item)
    {
        item.Quantity *= 10;
        base.Put(item);
    }

    [Action] public override void Mark<TMark>(TMark mark) => Label = $"<{mark}>";

    [Action]
    public override Task<int> Fill(Task<Line> delivery, CancellationToken cancel)
    {
        Deliveries++;
        return base.Fill(delivery, cancel);
    }

    [Action]
    private async Task Rename(string label)
    {
        Label = label;
        await Task.CompletedTask;
    }
}
