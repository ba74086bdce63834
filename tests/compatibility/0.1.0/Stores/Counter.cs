namespace Compatibility.Stores;

[Store(Name = "Tally")]
public sealed partial class Counter
{
    public partial int Count { get; private set; }

    [Secret] public partial string Key { get; set; } = "1234";

    [Selector] public partial int Twice { get; }

    [Selector] private int GetTwice() => Count * 2;

    [Action] private int Add(int amount = 1) => Count += amount;
}
