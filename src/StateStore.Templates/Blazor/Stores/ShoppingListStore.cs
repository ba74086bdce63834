using StateStore;

namespace Starter.App_1.Stores;

[Store]
public partial class ShoppingListStore
{
    // Partial properties are state: tracked, and saved unless they are transient.
    public partial StoreList<ShoppingItem> Items { get; } = [];

    [Transient]
    public partial string NewName { get; set; } = "";

    // A selector becomes a property, Remaining, that follows what it reads.
    [Selector]
    private int GetRemaining() => Items.Live().Count(item => !item.Bought);

    // An action is one transaction. Call it as Actions.Add().
    [Action]
    private void Add()
    {
        if (!string.IsNullOrWhiteSpace(NewName))
        {
            Items.Add(new ShoppingItem { Name = NewName.Trim() });
            NewName = "";
        }
    }

    [Action]
    private void Remove(ShoppingItem item) => Items.Remove(item);

    [Action]
    private void ClearBought() => Items.RemoveAll(item => item.Bought);
}
