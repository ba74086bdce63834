namespace StateStore.Writer;

[Store]
public sealed partial class Tally
{
    public partial int Count { get; set; }

    /// <summary>They have no ids, so one that is merged twice shows twice.</summary>
    public partial StoreList<string> Rows { get; } = [];

    /// <summary>The last step that each writer has counted.</summary>
    public partial StoreDictionary<string, int> LastSteps { get; } = [];
}
