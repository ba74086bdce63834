namespace StateStore;

/// <summary>What happens to an action's writes when it throws.</summary>
public enum OnError
{
    /// <summary><see cref="Rollback"/> for a synchronous action, <see cref="Keep"/> for an async one.</summary>
    Default,

    /// <summary>The writes made before the exception stay.</summary>
    Keep,

    /// <summary>The writes are undone. An async action also does that when it is cancelled or times out, and undoes only the writes that nobody has overwritten since.</summary>
    /// <remarks>
    /// Of overlapping async runs that write one property or key, the newest that doesn't fail wins; if all fail, the original value comes back. List edits
    /// are undone wherever other edits have moved them, but a sort or reversal only if nobody else has edited the list.
    /// </remarks>
    Rollback,
}
