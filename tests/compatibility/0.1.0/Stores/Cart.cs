namespace Compatibility.Stores;

/// <summary>Synchronous actions, selectors and commands over each kind of tracked collection.</summary>
[Store]
public sealed partial class Cart
{
    public partial StoreList<Line> Lines { get; } = [];

    public partial StoreDictionary<string, decimal> Prices { get; } = [];

    public partial StoreSet<DayOfWeek> Days { get; } = [];

    public partial string Note { get; set; } = "";

    [Transient] public partial string? Selected { get; set; }

    [Secret] public partial string? Card { get; private set; }

    private bool CanEmpty => Lines.Count > 0;

    [Selector] private decimal GetTotal() => Lines.Sum(line => line.Quantity * Prices[line.Product]);

    [Selector] private int GetCountBetween(int least, int most) => Lines.Count(line => line.Quantity >= least && line.Quantity <= most);

    [Action]
    private int Add(string product, decimal price = 1.50m)
    {
        Lines.Add(new Line { Product = product });
        ArgumentOutOfRangeException.ThrowIfNegative(price);
        Prices[product] = price;
        return Lines.Count;
    }

    [Action(OnError = OnError.Keep)]
    private void Complain(string note)
    {
        Note = note;
        throw new InvalidOperationException(note);
    }

    [Action] private void Pay([Secret] string card, int[]? parts = null) => (Card, Note) = (card, $"paid in {parts?.Length ?? 1}");

    [Action] private void Deliver(DayOfWeek day = DayOfWeek.Monday) => Days.Add(day);

    [Action] private void Empty() => Lines.Clear();

    private bool CanDrop(int index) => index < Lines.Count;

    [Action] private void Drop(int index) => Lines.RemoveAt(index);
}
