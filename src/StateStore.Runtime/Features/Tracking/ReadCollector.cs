namespace StateStore;

/// <summary>
/// Notes what a function reads without subscribing to it, so that a function that reads nothing needs no tracker and holds no scope.
/// Its home is a scope of its own, which its thread holds for good and no other ever sees.
/// </summary>
internal sealed class ReadCollector : Observer
{
    [ThreadStatic]
    private static ReadCollector? t_outermost;

    private readonly ThreadState _thread = ThreadState.Current;
    private ReadCollector? _inner;
    private bool _isBusy;

    private ReadCollector()
        : base(new StoreScope().Home, SourceKind.Reaction) => _thread.Acquire(Home.Scope);

    public override bool IsPure => false;

    public override string Description => "a tracked function";

    /// <returns>Whether the function read anything.</returns>
    public static bool Run<TState>(TState state, Action<TState> run, Func<TState, ReadTracker> getTracker, bool isAddition)
    {
        ArgumentNullException.ThrowIfNull(run);
        ArgumentNullException.ThrowIfNull(getTracker);
        var collector = t_outermost ??= new();
        while (collector._isBusy)
        {
            collector = collector._inner ??= new();
        }

        var thread = collector._thread;
        var isOutermost = thread.Depth == 0;
        while (true)
        {
            collector._isBusy = true;
            thread.Depth++;
            thread.CanRetry |= isOutermost;
            try
            {
                collector.Collect(state, run, getTracker, isAddition);
                return collector.FirstInput is not null;
            }
            catch (ScopeDeadlockException) when (isOutermost)
            {
                // Releasing the gates below lets the other side finish.
            }
            finally
            {
                (collector.FirstInput, collector._isBusy) = (null, false);
                if (--thread.Depth == 0)
                {
                    thread.CanRetry = false;
                    thread.ReleaseRetained();
                    thread.Settle();
                }
            }
        }
    }

    private void Collect<TState>(TState state, Action<TState> run, Func<TState, ReadTracker> getTracker, bool isAddition)
    {
        var (thread, stamp) = (_thread, _thread.Stamp);
        Evaluation.Begin(out var evaluation, this, thread);
        try
        {
            // A store that the function constructs is no part of this evaluation, and must not join its scope.
            thread.Stamp = stamp;
            run(state);
            thread.ThrowIfInterrupted();
        }
        catch when (thread.Interruption is not null)
        {
            // The function may have wrapped it in an exception of its own.
            throw thread.Interruption;
        }
        finally
        {
            var isComplete = thread.Interruption is null;
            evaluation.End(thread);
            if (isComplete && FirstInput is not null)
            {
                HandTo(getTracker(state), isAddition);
            }
        }
    }

    // The versions are those that were read, so a write that the function made afterwards counts as a change.
    private void HandTo(ReadTracker tracker, bool isAddition) => tracker.Reads.Run(
        () =>
        {
            for (var edge = FirstInput; edge is not null; edge = edge.NextInput)
            {
                tracker.Reads.NoteScopeOf(edge.Source);
                Evaluation.Of(_thread).Inputs.Add(edge.Source, edge.Version, _thread);
            }
        },
        isAddition);
}
