namespace StateStore;

/// <summary>What the current thread is in the middle of. Only its own thread touches an instance.</summary>
internal sealed partial class ThreadState
{
    /// <summary>A <see cref="Stamp"/> that no thread is ever in.</summary>
    public const long NoStamp = -1;

    private const int StampBitsPerThread = 40;

    [ThreadStatic]
    private static ThreadState? t_current;
    private static int s_lastId;

    /// <summary>The open <see cref="Operation"/>s. A thread holds gates only while this is above zero.</summary>
    public int Depth;

    /// <summary>Changes whenever state this thread has seen may have changed: on its own writes, and when it lets go of a gate.</summary>
    public long Epoch;

    /// <summary>The stamp of the innermost transaction, evaluation or factory, or zero outside all of them.</summary>
    public long Stamp;

    /// <summary>The address of an <see cref="Evaluation"/> further up this thread's stack, or null.</summary>
    public unsafe void* InnermostEvaluation;

    /// <summary>The scope of the innermost transaction or factory.</summary>
    public StoreScope? Ambient;

    /// <summary>The <see cref="Round"/> in which the innermost factory began. Listeners that it sets off are not part of it.</summary>
    public int FactoryRound;

    public WriteContext Writes;

    /// <summary>Whether the outermost operation can start again, which makes it the one to give way in a deadlock.</summary>
    public bool CanRetry;

    /// <summary>An exception that is unwinding evaluations. No selector may cache it, or a result computed after swallowing it.</summary>
    public Exception? Interruption;

    /// <summary>How many selector functions are on the stack.</summary>
    public int SelectorDepth;

    private long _lastStamp;

    private ThreadState()
    {
        Id = Interlocked.Increment(ref s_lastId);

        // Each thread counts in its own range, so stamps are unique across threads without a shared counter.
        Epoch = _lastStamp = (long)Id << StampBitsPerThread;
    }

    public static ThreadState Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => t_current ?? Create();
    }

    public static bool IsInOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => t_current is { Depth: > 0 };
    }

    public int Id { get; }

    public unsafe bool IsEvaluating => InnermostEvaluation is not null;

    /// <summary>The selector, watcher or effect being evaluated.</summary>
    public Observer? Reader => IsEvaluating ? Evaluation.Of(this).Reader : null;

    public Stack<Edge> EdgesToMark { get; } = new();

    public Stack<Edge> EdgesToSync { get; } = new();

    /// <summary>The scope a store constructed right now belongs to, if any.</summary>
    public StoreScope? CreatingScope => Reader is { } reader && reader.RunStamp == Stamp ? reader.Home.Scope
        : Depth > 0 || Round == FactoryRound ? Ambient
        : null;

    /// <summary>Throws if a function swallowed an interruption, since its result then rests on a read that failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfInterrupted()
    {
        if (Interruption is { } interruption)
        {
            throw interruption;
        }
    }

    public WriteContext.Restorer WriteAs(WriteContext context)
    {
        var restorer = new WriteContext.Restorer(this, Writes);
        Writes = context;
        return restorer;
    }

    /// <summary>Refuses a write while a selector, a watcher's select or a render is running.</summary>
    public void ThrowIfInSelector(string target)
    {
        if (Reader is { IsPure: true } reader)
        {
            throw new InvalidOperationException(
                $"State can't change while {reader.Description} is running, but it tried to change {target}. Move the write to an action or a listener.");
        }
    }

    public long NextStamp() => ++_lastStamp;

    /// <summary>Notes that something in the scope has changed, and returns a version never used before.</summary>
    public long NextChange(StoreScope scope) => scope.LastChange = ++Epoch;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ThreadState Create() => t_current = new ThreadState();
}
