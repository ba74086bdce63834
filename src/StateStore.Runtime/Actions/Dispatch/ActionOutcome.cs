namespace StateStore;

/// <summary>How an action ended.</summary>
public enum ActionOutcome
{
    /// <summary>It ran to its end, or middleware supplied its result.</summary>
    Completed,

    /// <summary>It threw or timed out, whether or not middleware kept that from the caller.</summary>
    Failed,

    /// <summary>It was cancelled, superseded, vetoed by middleware, or ended by a reset, a change of user or the disposal of its scope.</summary>
    Cancelled,
}
