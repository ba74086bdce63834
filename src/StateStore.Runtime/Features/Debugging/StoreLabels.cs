namespace StateStore;

/// <summary>How tools show several stores side by side.</summary>
internal static class StoreLabels
{
    /// <summary>All the state but the secrets, whether or not it could be loaded back.</summary>
    public static StoreJsonOptions Display { get; } = new() { IsForDisplay = true, IncludeTransient = true, MaskSecrets = true };

    /// <summary>Each store under a name of its own. A second with the same name and key gets a number.</summary>
    public static OrderedDictionary<string, StoreNode> Of(IEnumerable<StoreEntry> entries)
    {
        OrderedDictionary<string, StoreNode> stores = [];
        foreach (var entry in entries.DistinctBy(entry => StoreNode.Of(entry.Store)))
        {
            for (var number = 1; !stores.TryAdd(number == 1 ? entry.ToString() : $"{entry} #{number}", StoreNode.Of(entry.Store)); number++)
            {
            }
        }

        return stores;
    }
}
