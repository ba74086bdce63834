using StateStore;

namespace Starter.App_1.Stores;

[Store]
public partial class ShoppingItem
{
    /// <summary>Tells the items apart when two tabs' changes are merged.</summary>
    public partial Guid Id { get; set; } = Guid.NewGuid();

    public partial string Name { get; set; } = "";

    public partial bool Bought { get; set; }
}
