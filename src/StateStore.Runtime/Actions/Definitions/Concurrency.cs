namespace StateStore;

/// <summary>What a call to an async action does while an earlier call is still running.</summary>
public enum Concurrency
{
    /// <summary>Both run.</summary>
    Parallel,

    /// <summary>The older run is cancelled and its later writes are discarded, even if it ignores its token.</summary>
    Latest,

    /// <summary>The new call starts when all earlier ones have ended.</summary>
    Queue,

    /// <summary>The new call doesn't run. It gets the task of the running one.</summary>
    Drop,
}
