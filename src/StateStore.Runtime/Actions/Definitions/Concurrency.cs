namespace StateStore;

/// <summary>What a call to an async action does while an earlier call is still running.</summary>
public enum Concurrency
{
    /// <summary>Both run.</summary>
    Parallel,

    /// <summary>
    /// The older run is cancelled and its later writes are discarded, even if it ignores its token. Its task ends at once: quietly if it has no result, and as
    /// cancelled if it has one.
    /// </summary>
    /// <remarks>
    /// Its later dispatches are discarded too, as are the writes of its <see cref="Progress{T}"/> callbacks and of a helper that it stopped waiting for with
    /// <c>WaitAsync</c> or <c>WhenAny</c>. After <c>ConfigureAwait(false)</c>, only its writes in its own scope are discarded.
    /// </remarks>
    Latest,

    /// <summary>The new call starts when all earlier ones have ended.</summary>
    Queue,

    /// <summary>The new call doesn't run. It gets the task of the running one.</summary>
    Drop,
}
