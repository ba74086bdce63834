namespace StateStore;

/// <summary>What a <see cref="Stage"/> knows about one of its row numbers.</summary>
[Flags]
internal enum RowFlags : byte
{
    None = 0,

    /// <summary>The stage shows it.</summary>
    Present = 1,

    /// <summary>The stage has taken it from its source, whether it shows it or not.</summary>
    Known = 2,

    /// <summary>The stage's function has not finished for its present value.</summary>
    MustRun = 4,

    /// <summary>It has left, and its number will be given out again unless it comes back first.</summary>
    Vacated = 8,

    /// <summary>It is in the tree of a group.</summary>
    Ranked = 16,

    /// <summary>The edit that is being followed removes it, unless it also adds its item.</summary>
    Leaving = 32,
}
