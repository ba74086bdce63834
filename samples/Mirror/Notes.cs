using StateStore;

namespace Mirror;

[Store]
public partial class Notes
{
    public partial string Title { get; set; } = "Untitled";
    public partial StoreList<string> Lines { get; } = [];

    public override string ToString() => $"{Title}: {string.Join(", ", Lines)}";
}
