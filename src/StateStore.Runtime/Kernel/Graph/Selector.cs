using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>A cached function of other sources. It runs only when read, and only if an input changed.</summary>
internal abstract partial class Selector(ScopeMember home) : Observer(home, SourceKind.Selector)
{
    /// <summary>It is being checked or run, so reading it now is a cycle.</summary>
    public bool IsBusy;

    /// <summary>It has never run, or its last run was interrupted.</summary>
    public bool MustRun = true;

    /// <summary>The way back while <see cref="InputCheck"/> is checking it.</summary>
    public Edge? ReachedBy;

    /// <summary>What the last run threw.</summary>
    public ExceptionDispatchInfo? Error;

    /// <summary>How many of its subscribers are not passive. With none, its inputs don't keep it alive.</summary>
    public int ActiveSubscribers;

    private long _checkedAt;
    private WeakReference<Observer>? _weakSelf;

    /// <summary>Whether what it reads now may yet be rolled back.</summary>
    public bool SeesUncommittedState => Home.Scope.Journal.Count > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFresh(ThreadState thread) =>
        !IsSuspect && !MustRun && (ReadsOtherScopes ? _checkedAt == thread.Epoch : IsObserved || _checkedAt == Home.Scope.LastChange);

    /// <summary>Brings the value up to date. The thread must hold the selector's scope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RefreshForReading(ThreadState thread)
    {
        if (IsBusy)
        {
            ThrowCycle(thread);
        }

        Refresh(thread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refresh(ThreadState thread)
    {
        Home.Scope.AssertHeld();
        if (!IsFresh(thread))
        {
            DeepRecursion.Refresh(this, thread);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RefreshOnThisStack(ThreadState thread)
    {
        BeginRefresh();
        EndRefresh(MustRun || InputCheck.InputsChanged(this, thread), thread);
    }

    // The marks are cleared first, so one that arrives during the refresh is not lost.
    public void BeginRefresh() => (IsBusy, IsSuspect, IsMarked) = (true, false, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRefresh(bool inputsChanged, ThreadState thread)
    {
        if (inputsChanged)
        {
            Run(thread);
        }

        _checkedAt = ReadsOtherScopes ? thread.Epoch : Home.Scope.LastChange;
        IsBusy = false;
    }

    public void AbandonRefresh() => (IsBusy, IsSuspect) = (false, true);

    /// <summary>Has it run again although no input has changed, because its code has.</summary>
    public virtual void ForgetResults() => MustRun = true;

    /// <summary>Called when it gains or loses its subscribers, or its active ones.</summary>
    public virtual void SetObserved(bool isObserved, ThreadState thread)
    {
        IsObserved = isObserved;
        Linking.SyncNext(FirstInput, isObserved, thread);
    }

    /// <summary>What takes the place of a passive edge of its, if the source may outlive it. Virtual, so that an app without selectors has no weak edges either.</summary>
    /// <remarks>The members of one store live equally long, but selections share their home with the whole scope.</remarks>
    public virtual WeakEdge? NewStandIn(Edge edge) => edge.Source.Home != Home || Home == Home.Scope.Home ? NewWeakEdge(edge) : null;

    protected WeakEdge NewWeakEdge(Edge edge) => new(edge, _weakSelf ??= new(this, trackResurrection: true));

    /// <summary>Runs the function and keeps its value, with a new version if it differs.</summary>
    protected abstract void Compute();

    /// <summary>Lets the open transaction put the present result back if it is rolled back.</summary>
    protected virtual void SaveForRollback(ref Journal journal)
    {
    }

    [StackTraceHidden]
    private void Run(ThreadState thread)
    {
        ref var journal = ref Home.Scope.Journal;
        if (journal.Count > 0 && !MustRun)
        {
            SaveForRollback(ref journal);
        }

        if (MetadataUpdater.IsSupported && Version == 0)
        {
            HotReload.Follow(this);
        }

        MustRun = true;
        Evaluation.Begin(out var evaluation, this, thread);
        thread.SelectorDepth++;
        try
        {
            try
            {
                Compute();
            }
            catch (Exception error) when (thread.Interruption is null)
            {
                KeepError(error, evaluation.Inputs.Last);
            }

            thread.ThrowIfInterrupted();
            MustRun = false;
        }
        finally
        {
            thread.SelectorDepth--;
            evaluation.End(thread);
            if (MustRun)
            {
                AbandonRefresh();
            }
        }
    }

    private void KeepError(Exception error, Edge? lastRead)
    {
        // An error passed down a long chain is captured once, or its stack trace would grow at every step.
        var captured = lastRead?.Source is Selector { Error: { } upstream } && upstream.SourceException == error
            ? upstream
            : ExceptionDispatchInfo.Capture(error);
        if (captured != Error)
        {
            Error = captured;
            Version = RunStamp;
        }
    }

    [DoesNotReturn]
    private void ThrowCycle(ThreadState thread)
    {
        // The reader depends on this selector all the same, so that it recovers when the cycle is gone.
        var reader = thread.Reader;
        if (reader is not null && reader != this)
        {
            reader.NoteScopeOf(this);
            Evaluation.Of(thread).Inputs.Add(this, Edge.NoVersion, thread);
        }

        var through = reader is null || reader == this ? "" : $", through {reader.Description}";
        throw new InvalidOperationException($"A cycle: {Description} depends on itself{through}. Compute one of them from state instead.");
    }
}
