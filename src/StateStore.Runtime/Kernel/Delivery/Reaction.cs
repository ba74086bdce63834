namespace StateStore;

/// <summary>A subscription: an observer that is queued when marked, and then calls user code with no gate held.</summary>
internal abstract class Reaction : Observer, IDisposable
{
    public Reaction? NextInQueue;
    public int Round;

    /// <summary>Some thread is between <see cref="Prepare"/> and the end of <see cref="Invoke"/>.</summary>
    public volatile bool IsRunning;

    /// <summary>It came up again while running, and is left to the thread that runs it.</summary>
    public volatile bool MustRunAgain;

    /// <summary>Two threads have met at it before, so its calls end under the gate, where meeting is cheap.</summary>
    public bool IsContended;

    private volatile bool _isDisposed;
    private LinkedListNode<IDisposable>? _listing;

    protected Reaction(ScopeMember home)
        : base(home, SourceKind.Reaction) => IsObserved = true;

    public bool IsActive => IsActiveIn(Home.Scope);

    /// <summary>The stores and collections that its next call may be about.</summary>
    public virtual IEnumerable<ScopeMember> Subjects => Inputs().Select(input => input.Edge.Source.Home).Append(Home);

    /// <summary><see cref="IsActive"/>, for a caller that has the home's scope at hand.</summary>
    public bool IsActiveIn(StoreScope scope) => !_isDisposed && !scope.IsDisposed;

    /// <summary>Called with the gate held. Finds out whether there is anything to tell, and keeps it for <see cref="Invoke"/>.</summary>
    public abstract bool Prepare(ThreadState thread);

    /// <summary>Called with no gate held, and never twice at once.</summary>
    public abstract void Invoke(ThreadState thread);

    /// <summary>Called in place of <see cref="Invoke"/> to end an endless loop. Leaves the reaction ready for the next change.</summary>
    public virtual void Skip(ThreadState thread)
    {
    }

    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        // Unlinking goes by message, because this thread may be in the middle of walking those very edges.
        _isDisposed = true;
        var thread = ThreadState.Current;
        thread.Send(Home, new Detachment(this));
        thread.Settle();
    }

    /// <summary>Only another scope's stores can outlive this scope, so only reactions that read them need ending with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ListIfReadingOtherScopes()
    {
        if (ReadsOtherScopes && _listing is null && IsObserved)
        {
            _listing = Home.Scope.Own(this);
        }
    }

    /// <summary>Called once after disposal, with the gate held.</summary>
    protected virtual void OnDetached(ThreadState thread)
    {
    }

    private sealed class Detachment(Reaction reaction) : IScopeMessage
    {
        public void Receive(ThreadState thread)
        {
            if (!reaction.IsObserved)
            {
                return;
            }

            reaction.IsObserved = false;
            new InputCursor(reaction).DropUnread(thread);
            reaction._listing?.List?.Remove(reaction._listing);
            reaction.OnDetached(thread);
        }
    }
}
