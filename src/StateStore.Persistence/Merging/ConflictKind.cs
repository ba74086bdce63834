namespace StateStore;

/// <summary>What two writers did to the place of a <see cref="MergeConflict"/>.</summary>
public enum ConflictKind
{
    /// <summary>They gave it different values, or added different rows with one id. A number that both changed to the same result counts too, since both may have added to it.</summary>
    BothChanged,

    /// <summary>This writer removed a row or key that the other edited.</summary>
    RemovedByMe,

    /// <summary>The other writer removed a row or key that this one edited.</summary>
    RemovedByThem,

    /// <summary>They moved the same row of a list to different places. Only the order is in question: the rows of both are kept.</summary>
    BothMoved,
}
