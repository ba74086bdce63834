using System.ComponentModel;
using System.Reflection.Metadata;
using StateStore;

[assembly: MetadataUpdateHandler(typeof(App))]

// One file, so that the tool sees each edit together with the step that tries it.
public static class App
{
    private static readonly Cart Cart = new();
    private static readonly GiftCart Gift = new();
    private static readonly Box<int> Box = new();
    private static readonly Note Untouched = new();
    private static readonly List<string?> Announced = [];
    private static readonly StoreHistory History = Cart.TrackHistory();

    public static void Main()
    {
        Cart.Actions.Add(3);
        (Gift.Count, Gift.Ribbon, Box.Value) = (1, "red", 7);
        using var watch = Cart.Watch(cart => cart.Price, price => Say($"price {price}"));
        using var changes = Cart.OnChange(set => Say(string.Join(", ", set.Changes)));
        ((INotifyPropertyChanged)Cart).PropertyChanged += (_, change) => Announced.Add(change.PropertyName);
        Say($"started {Gift.Price} {Box.Text}");
        Thread.Sleep(Timeout.Infinite);
    }

    internal static void UpdateApplication(Type[]? types)
    {
        try
        {
            Step();
        }
        catch (Exception error)
        {
            Say(error.ToString());
        }

        Announced.Clear();
        Console.WriteLine("step ended");
    }

    private static void Say(object? text) => Console.WriteLine($"> {text}");

    private static void Step() { /* step */ }
}

[Store]
public partial class Cart
{
    // members of Cart
    public partial int Count { get; set; }

    public string Label => $"{Count} items";

    [Selector] private int GetPrice() => Count * 10;

    [Selector] private int GetTaxed(int percent) => Price + percent;

    [Action] private void Add(int amount) => Count += amount;

    [Action]
    private void Fail()
    {
        Count++;
        throw new InvalidOperationException();
    }

    [Action] private Task Load() => Task.CompletedTask;
}

[Store]
public partial class GiftCart : Cart
{
    public partial string Ribbon { get; set; } = "";
}

[Store]
public partial class Note
{
    // members of Note
    public partial string Text { get; set; } = "";
}

[Store]
public partial class Box<T>
{
    // members of Box
    public partial T? Value { get; set; }

    [Selector] private string GetText() => $"[{Value}]";
}
