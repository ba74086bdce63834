using StateStore;

namespace Orders.Client;

[Store]
public sealed partial class Notebook
{
    public partial StoreList<string> Rows { get; } = [];

    /// <summary>Adds more than fits in a SignalR message.</summary>
    [Action]
    private void Write() => Rows.AddRange(Enumerable.Repeat(new string('x', 500), 200));
}
