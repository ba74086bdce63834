using StateStore;

namespace ReleasedStores;

[Store]
public sealed partial class OldNotes
{
    public partial StoreList<string> Lines { get; } = ["welcome"];

    public partial OldSettings Settings { get; } = new();

    [Secret]
    public partial string Token { get; set; } = "";

    [Action]
    private async Task AddLater(Task<string> line) => Lines.Add(await line);
}

[Store]
public sealed partial class OldSettings
{
    public partial string Signature { get; set; } = "none";
}
