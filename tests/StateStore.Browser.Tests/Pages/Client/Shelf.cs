using StateStore;

namespace TodoMvc.Blazor.Client;

[Store]
public sealed partial class Shelf
{
    public partial StoreList<string> Rows { get; } = [];

    public partial int Count { get; set; }
}
