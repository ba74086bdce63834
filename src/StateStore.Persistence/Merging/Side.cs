namespace StateStore;

/// <summary>One version of the state in a merge.</summary>
internal sealed class Side
{
    private readonly Dictionary<int, JsonPlace[]> _groups = [];
    private readonly List<int> _sharedStarts;

    public Side(Snapshot snapshot)
    {
        Outline = snapshot.Outline;
        snapshot.Shared.ForEach(group => Array.ForEach(group, place => _groups[place.Start] = group));
        _sharedStarts = [.. _groups.Keys.Order()];
        Root = new(this, snapshot.State, start: 0, name: null);
    }

    public JsonOutline? Outline { get; }

    public Part Root { get; }

    public JsonPlace[]? GroupAt(int start) => _groups.GetValueOrDefault(start);

    public bool HasSharedBetween(int start, int end) =>
        _sharedStarts.Count > 0 && _sharedStarts.BinarySearch(start) is var index && (index >= 0 || (~index < _sharedStarts.Count && _sharedStarts[~index] < end));
}
