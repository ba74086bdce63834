using StateStore;

namespace Site;

[Store]
public partial class Basket
{
    // members
    public partial int Count { get; set; }

    [Selector] private int GetPrice() => Count * 10;

    [Action] private void Add() => Count++;
}
