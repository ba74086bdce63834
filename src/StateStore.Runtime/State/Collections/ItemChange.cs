namespace StateStore;

/// <summary>A change of one item in a list. A move goes from <paramref name="FromIndex"/> to <paramref name="Index"/>.</summary>
internal readonly record struct ItemChange<T>(ItemChangeKind Kind, int Index, T OldItem, T NewItem, int FromIndex = -1);

internal static class ItemChange
{
    /// <summary>Beyond this many events, a control is quicker to start again.</summary>
    public const int MaxAnnounced = 100;
}

internal enum ItemChangeKind
{
    Insert,
    Remove,
    Replace,
    Move,
}
