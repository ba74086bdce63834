namespace Compatibility.Stores;

[Store]
public sealed partial class Line
{
    public required partial string Product { get; init; }

    public partial int Quantity { get; set; } = 1;
}
