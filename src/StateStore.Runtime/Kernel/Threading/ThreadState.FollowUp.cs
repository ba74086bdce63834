using System.Runtime.ExceptionServices;

namespace StateStore;

// Work that has to wait until the thread holds no gate: listeners, visits to other scopes, and callbacks into user code.
internal sealed partial class ThreadState
{
    /// <summary>How many listeners' writes led to the listener now running, counting from one. Zero outside listeners.</summary>
    public int Round;

    private readonly Queue<StoreScope> _scopesToNotify = new();
    private readonly Queue<StoreScope> _scopesToTidy = new();
    private readonly Queue<StoreScope> _scopesToTell = new();
    private List<Deferred>? _deferred;
    private List<Deferred>? _spareList;
    private List<Exception>? _errors;
    private bool _hasFollowUp;
    private int _pauses;

    /// <summary>Whether follow-up work is held back, as it is while a listener runs. Another thread may ask, for a hint.</summary>
    public bool IsPaused => _pauses > 0;

    /// <summary>A scope whose listeners are waiting for this thread to be free.</summary>
    public StoreScope? ScopeToNotify => _scopesToNotify.TryPeek(out var scope) ? scope : null;

    /// <summary>Has the scope's waiting listeners run once this thread is free.</summary>
    public void Notify(StoreScope scope)
    {
        // Other threads overwrite the note. That only costs a second visit.
        if (scope.NotifyingThread != Id)
        {
            scope.NotifyingThread = Id;
            _scopesToNotify.Enqueue(scope);
            _hasFollowUp = true;
        }
    }

    /// <summary>Like <see cref="Notify"/> with an optional message, for a scope that only watches what this thread wrote. The thread won't wait for it if it is busy.</summary>
    public void Tell(ScopeMember recipient, IScopeMessage? message)
    {
        var scope = recipient.Scope;
        if (message is not null)
        {
            scope.Inbox.Add(recipient, message, Round);
        }

        if (scope.TellingThread != Id)
        {
            scope.TellingThread = Id;
            _scopesToTell.Enqueue(scope);
            _hasFollowUp = true;
        }
    }

    /// <summary>Hands a message to the next holder of the member's gate. This thread will be one, if nobody comes sooner.</summary>
    public void Send(ScopeMember recipient, IScopeMessage message)
    {
        var scope = recipient.Scope;
        if (scope.Inbox.Add(recipient, message, Round))
        {
            _scopesToTidy.Enqueue(scope);
            _hasFollowUp = true;
        }
    }

    /// <summary>Runs the callback after the listeners, with no gate held.</summary>
    public void Defer(Action callback) => Defer(Deferred.Of(callback));

    /// <inheritdoc cref="Defer(Action)"/>
    public void Defer(Deferred callback)
    {
        if (_deferred is null)
        {
            (_deferred, _spareList) = (_spareList ?? [], null);
        }

        _deferred.Add(callback);
        _hasFollowUp = true;
    }

    /// <summary>Like <see cref="Defer(Action)"/>, but ahead of the callbacks so far, such as the one that completes an action's task.</summary>
    public void DeferFirst(Action callback)
    {
        (_deferred ??= []).Insert(0, Deferred.Of(callback));
        _hasFollowUp = true;
    }

    /// <summary>Runs the callback now if no gate is held, and otherwise as soon as that is so.</summary>
    public void RunOutsideGates(Action callback)
    {
        if (Depth == 0)
        {
            callback();
        }
        else
        {
            Defer(callback);
        }
    }

    /// <summary>Keeps an error for the caller, who gets it after all listeners have run.</summary>
    public void KeepError(Exception error)
    {
        (_errors ??= []).Add(error);
        _hasFollowUp = true;
    }

    /// <summary>Holds back follow-up work until the result is disposed or <see cref="Resume"/> is called, so that several transactions notify as one.</summary>
    /// <param name="sink">Takes listeners' errors, which disposing would otherwise throw.</param>
    public Resumer Pause(IErrorSink? sink = null)
    {
        _pauses++;
        return new(this, sink);
    }

    /// <inheritdoc cref="Settle"/>
    public void Resume(Exception? failure = null, IErrorSink? sink = null)
    {
        _pauses--;
        Settle(failure, sink);
    }

    /// <summary>Runs the scope's waiting listeners if the thread is free to, and releases the scope's gate either way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NotifyAndRelease(StoreScope scope)
    {
        if (scope.Notifications.IsEmpty)
        {
            Release(scope);
        }
        else if ((Depth | _pauses) == 0)
        {
            _pauses = 1;
            Delivery.RunAndRelease(this, scope);
            _pauses = 0;
        }
        else
        {
            Notify(scope);
            Release(scope);
        }
    }

    /// <summary>Does the follow-up work if the thread is free to, and throws listeners' unhandled errors.</summary>
    /// <param name="failure">An exception already on its way to the caller, which listeners' errors must not hide.</param>
    /// <param name="sink">Takes the errors instead, when the caller is not on this stack.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(Exception? failure = null, IErrorSink? sink = null)
    {
        if (_hasFollowUp && (Depth | _pauses) == 0)
        {
            FollowUp(failure, sink);
        }
    }

    private void FollowUp(Exception? failure, IErrorSink? sink)
    {
        Debug.Assert(Depth == 0 && _retained.Count == 0, "Deferred callbacks run with no gate held.");
        VisitScopes();

        // Callbacks start operations of their own, which must not pick up what is left of these lists.
        var (errors, deferred) = (_errors, _deferred);
        (_errors, _deferred, _hasFollowUp) = (null, null, false);

        if (errors is not null && sink is not null)
        {
            errors.ForEach(sink.Accept);
            errors = null;
        }

        if (deferred is not null)
        {
            RunAll(deferred, sink, ref errors);
            deferred.Clear();
            _spareList = deferred;
        }

        if (errors is not null)
        {
            if (failure is not null)
            {
                errors.Insert(0, failure);
            }

            ExceptionDispatchInfo.Throw(errors is [var only] ? only : new AggregateException(errors));
        }
    }

    private void VisitScopes()
    {
        _pauses++;
        while (true)
        {
            if (_scopesToNotify.TryDequeue(out var scope))
            {
                scope.NotifyingThread = 0;
                Acquire(scope);
                Delivery.RunAndRelease(this, scope);
            }
            else if (_scopesToTell.TryDequeue(out scope))
            {
                scope.TellingThread = 0;
                Errand.RunHereOrLater!(this, scope);
            }
            else if (!_scopesToTidy.TryDequeue(out scope))
            {
                break;
            }
            else if (!scope.Inbox.IsEmpty)
            {
                Acquire(scope);
                Release(scope);
            }
        }

        _pauses--;
    }

    private static void RunAll(List<Deferred> callbacks, IErrorSink? sink, ref List<Exception>? errors)
    {
        foreach (var callback in callbacks)
        {
            try
            {
                callback.Run();
            }
            catch (Exception error) when (sink is not null)
            {
                sink.Accept(error);
            }
            catch (Exception error)
            {
                (errors ??= []).Add(error);
            }
        }
    }

    public readonly ref struct Resumer(ThreadState thread, IErrorSink? sink)
    {
        public void Dispose() => thread.Resume(sink: sink);
    }
}
