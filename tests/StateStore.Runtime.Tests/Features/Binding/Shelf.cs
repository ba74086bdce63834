namespace StateStore.Tests;

[Store]
public sealed partial class Shelf
{
    public partial StoreList<int> Items { get; } = [1, 2, 3];
    public partial int Selected { get; set; }
}
