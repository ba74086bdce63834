namespace StateStore;

/// <summary>Who is waiting for a posted continuation.</summary>
internal enum Awaiter
{
    Unknown,

    /// <summary>A thread, as with <c>Result</c> or <c>Wait</c>.</summary>
    BlockedThread,

    /// <summary>Code that has stopped waiting, as with <c>WaitAsync</c> or <c>WhenAny</c>.</summary>
    GaveUp,
}

/// <summary>
/// Follows a continuation to the tasks that await it, as debuggers do. No public API tells, so it reads the private fields that they rely on.
/// On a runtime that lacks one, the answer is <see cref="Awaiter.Unknown"/>.
/// </summary>
internal static class AwaitChain
{
    // Bounds the search, since tasks can await each other in a circle.
    private const int MaxLinks = 1000;

    /// <param name="postedState">What was posted to a context along with the callback.</param>
    public static Awaiter AwaiterOf(object? postedState)
    {
        var (awaiter, isStillAwaited) = (Awaiter.Unknown, false);
        List<object?> links = [postedState];
        try
        {
            for (var i = 0; i < Math.Min(links.Count, MaxLinks); i++)
            {
                switch (links[i])
                {
                    case ManualResetEventSlim when i > 0:
                        return Awaiter.BlockedThread;
                    case List<object?> continuations when i > 0:
                        // A task that was never awaited has no list. It keeps an empty one when its last continuation is taken away.
                        awaiter = AddAll(continuations, links) ? awaiter : Awaiter.GaveUp;
                        break;
                    case { } link when Next(link) is { } next:
                        links.Add(next);
                        break;
                    default:
                        isStillAwaited = true;
                        break;
                }
            }
        }
        catch (Exception error) when (error is MissingMemberException or TypeLoadException or InvalidCastException or NotSupportedException or BadImageFormatException)
        {
            return Awaiter.Unknown;
        }

        return isStillAwaited ? Awaiter.Unknown : awaiter;
    }

    private static bool AddAll(List<object?> continuations, List<object?> links)
    {
        // The task locks this list too.
        lock (continuations)
        {
            var count = links.Count;
            links.AddRange(continuations.FindAll(static continuation => continuation is not null));
            return links.Count > count;
        }
    }

    // An async method that is under way is its own task.
    private static object? Next(object link) => link switch
    {
        Task task => ContinuationOf(task),
        Action resume => resume.Target,
        KeyValuePair<Action<object?>, object?> valueTaskContinuation => valueTaskContinuation.Value,
        ValueTuple<Action<object?>, object?> valueTaskContinuation => valueTaskContinuation.Item2,
        _ => link.GetType().Name switch
        {
            "SynchronizationContextAwaitTaskContinuation" or "TaskSchedulerAwaitTaskContinuation" or "AwaitTaskContinuation" => ActionOf(link),
            "ContinueWithTaskContinuation" => TaskOf(link),
            "ContinuationWrapper" => WrappedBy(link),
            _ => null,
        },
    };

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "m_continuationObject")]
    private static extern ref object? ContinuationOf(Task task);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "m_action")]
    private static extern ref Action ActionOf([UnsafeAccessorType("System.Threading.Tasks.AwaitTaskContinuation, System.Private.CoreLib")] object continuation);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "m_task")]
    private static extern ref Task? TaskOf([UnsafeAccessorType("System.Threading.Tasks.ContinueWithTaskContinuation, System.Private.CoreLib")] object continuation);

    // Continuations are wrapped while a debugger or a trace follows tasks.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_continuation")]
    private static extern ref Action WrappedBy(
        [UnsafeAccessorType("System.Runtime.CompilerServices.AsyncMethodBuilderCore+ContinuationWrapper, System.Private.CoreLib")] object wrapper);
}
