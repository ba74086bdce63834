namespace StateStore;

/// <summary>What two writers did to the place of a <see cref="MergeConflict"/>.</summary>
public enum ConflictKind
{
    /// <summary>They gave it different values or the same new number, or added different rows with one id.</summary>
    BothChanged,

    /// <summary>This writer removed a row or key that the other edited.</summary>
    RemovedHere,

    /// <summary>The other writer removed a row or key that this one edited.</summary>
    RemovedElsewhere,

    /// <summary>They moved the same row of a list to different places. Only the order is in question: the rows of both are kept.</summary>
    BothMoved,
}
