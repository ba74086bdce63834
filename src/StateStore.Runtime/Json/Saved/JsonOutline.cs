namespace StateStore;

/// <summary>What a store's JSON doesn't show. Values are named by the offset at which they begin.</summary>
internal sealed class JsonOutline
{
    /// <summary>The places of each store or tracked collection that was written more than once.</summary>
    public List<int[]> Shared { get; } = [];

    /// <summary>
    /// Whether a value is an object whose names are keys, was written by a converter, or is a store or collection of another scope,
    /// and the class of a store in a place that can hold several. Values with nothing to note are left out.
    /// </summary>
    public Dictionary<int, (bool IsDictionary, bool IsConverted, bool IsOutsider, Type? Class)> Notes { get; } = [];
}
