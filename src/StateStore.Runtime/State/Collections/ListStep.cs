namespace StateStore;

/// <summary>A change of one item in a list. A move goes from <paramref name="FromIndex"/> to <paramref name="Index"/>.</summary>
internal readonly record struct ListStep<T>(ListStepKind Kind, int Index, T OldItem, T NewItem, int FromIndex = -1);

internal enum ListStepKind
{
    Insert,
    Remove,
    Replace,
    Move,
}
