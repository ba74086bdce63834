using System.Runtime.ExceptionServices;

namespace StateStore;

// Turning what is posted or sent to the context into stretches.
internal sealed partial class Attempt
{
    private bool _hasPostedStretch;
    private bool _awaitsMethod;

    /// <summary>The context that an action's code would have seen if the attempt were not in between.</summary>
    public static SynchronizationContext? Unwrap(SynchronizationContext? context) => context is Attempt attempt ? attempt.Run.CallerContext : context;

    public override void Post(SendOrPostCallback d, object? state)
    {
        var stretch = new Stretch(this, d, state);
        if (_cancellingThread == Environment.CurrentManagedThreadId)
        {
            _resumedByTimeout!.Add(stretch);
        }
        else
        {
            NotePosted(stretch);
            Schedule(stretch);
        }

        // Only the running stretch can be sure that the one it posts has not begun.
        if (ThreadState.Current is { Depth: > 0 } thread && thread.Writes.Owner == this && thread.Holds(run.Call.Scope))
        {
            _hasPostedStretch = true;
        }
    }

    public override void Send(SendOrPostCallback d, object? state)
    {
        if (Current == this)
        {
            d(state);
            return;
        }

        ExceptionDispatchInfo? failure = null;
        (run.CallerContext ?? new SynchronizationContext()).Send(_ => RunStretch(Call, state), null);
        failure?.Throw();

        void Call(object? argument)
        {
            try
            {
                d(argument);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    public override SynchronizationContext CreateCopy() => this;

    // If the method ends after ConfigureAwait(false), only one more stretch would notice. Call it while this is the current context.
    private void MakeSureOfAnotherStretch()
    {
        if (!_hasPostedStretch && !_awaitsMethod && _method is not null)
        {
            _awaitsMethod = true;
            _method.GetAwaiter().UnsafeOnCompleted(static () => { });
        }
    }

    private void Schedule(Stretch stretch)
    {
        if (run.CallerContext is { } context)
        {
            context.Post(static stretch => ((Stretch)stretch!).Execute(), stretch);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(stretch, preferLocal: false);
        }
    }

    private sealed class Stretch(Attempt attempt, SendOrPostCallback callback, object? state) : IThreadPoolWorkItem
    {
        /// <summary>Whether it has begun. Set under the gate.</summary>
        public volatile bool IsTaken;

        /// <summary>Whether it has been left to a stretch that is blocking, which schedules it again if need be.</summary>
        public bool IsParked;

        /// <summary>The one posted before it. Those that are taken drop out of the chain.</summary>
        public Stretch? Older;

        public Awaiter Awaiter => AwaitChain.AwaiterOf(state);

        /// <summary>Whether it is of use only to the method: the method stopped waiting for it, or it reports progress.</summary>
        public bool ServesMethod => Awaiter == Awaiter.GaveUp || callback.Target?.GetType().Name == "Progress`1";

        // A context may run a posted callback at once, or from a nested message loop, inside someone else's transaction.
        public void Execute()
        {
            var thread = ThreadState.Current;
            if (thread.Depth > 0)
            {
                thread.Defer(Execute);
            }
            else if (!IsTaken && !(attempt._hasBlocked && attempt.TryPark(this)))
            {
                attempt.RunStretch(static stretch => ((Stretch)stretch!).RunUnlessTaken(), this);
            }
        }

        public void RunUnlessTaken()
        {
            if (!IsTaken)
            {
                IsTaken = true;
                while (Older is { IsTaken: true })
                {
                    Older = Older.Older;
                }

                callback(state);
            }
        }
    }
}
