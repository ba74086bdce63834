namespace StateStore;

/// <summary>A load or save failed, or succeeded with a problem such as a conflict. The state in memory is intact.</summary>
public sealed class PersistenceException : Exception
{
    internal PersistenceException(PersistenceFailure failure, string message, Exception? cause = null)
        : base(cause is null ? message : $"{message} {cause.Message}", cause) => Failure = failure;

    /// <summary>The kind of failure, which tells what became of the saved data.</summary>
    public PersistenceFailure Failure { get; }

    /// <summary>For <see cref="PersistenceFailure.Conflict"/>, each path with the value that was lost. Otherwise empty.</summary>
    public IReadOnlyList<MergeConflict> Conflicts { get; internal init; } = [];
}
