namespace StateStore;

/// <summary>
/// Where a collection's children were last seen. A hint is checked before it is believed, so no write has to keep it right,
/// and it goes by hash code, so it keeps no removed child alive.
/// </summary>
internal sealed class ChildHints
{
    private readonly Dictionary<int, (int Index, object? Entry)> _byHash = [];
    private long _searched;

    public (int Index, object? Entry) Of(object child) => _byHash.GetValueOrDefault(RuntimeHelpers.GetHashCode(child));

    public void Set(object? child, int index, object? entry, int collectionCount)
    {
        if (_byHash.Count > (2L * collectionCount) + 64)
        {
            _byHash.Clear();
        }

        _byHash[RuntimeHelpers.GetHashCode(child)] = (index, entry);
    }

    /// <summary>Counts the items that a search had to look at.</summary>
    /// <returns>Whether searching has by now cost as much as setting every hint would.</returns>
    public bool IsWorthRenewing(int searched, int collectionCount)
    {
        var isDue = (_searched += searched) > (8L * collectionCount) + 64;
        _searched = isDue ? 0 : _searched;
        return isDue;
    }
}
