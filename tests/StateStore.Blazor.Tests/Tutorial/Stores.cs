// <snippet state>
using StateStore;

namespace Groceries;

[Store]
public partial class ShoppingItem
{
    public partial Guid Id { get; } = Guid.NewGuid();
    public partial string Name { get; set; } = "";
    public partial bool Bought { get; set; }
}

[Store]
public partial class ShoppingList
{
    public partial StoreList<ShoppingItem> Items { get; } = [];
}
// </snippet>

// <snippet action>
public partial class ShoppingList
{
    [Action]
    private void Add(string names)
    {
        foreach (var name in names.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            Items.Add(new ShoppingItem { Name = name });
        }
    }
}
// </snippet>

// <snippet selector>
public partial class ShoppingList
{
    [Selector] private int GetRemaining() => Items.Live().Count(item => !item.Bought);
}
// </snippet>

// <snippet load>
public class Shop(TimeProvider clock)
{
    public async Task<string[]> GetOffersAsync(CancellationToken cancel)
    {
        await Task.Delay(TimeSpan.FromSeconds(1), clock, cancel);   // stands for an HTTP call
        return ["Apples", "Coffee"];
    }
}

[Store]
public partial class Offers(Shop shop)
{
    public partial StoreList<string> Names { get; } = [];

    [Action(Initializer = true, Concurrency = Concurrency.Latest)]
    private async Task Load(CancellationToken cancel)
    {
        var names = await shop.GetOffersAsync(cancel);
        Names.Clear();
        Names.AddRange(names);
    }
}
// </snippet>
