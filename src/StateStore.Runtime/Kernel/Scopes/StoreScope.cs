namespace StateStore;

/// <summary>
/// The unit of isolation: a Blazor circuit, a request, a test. The transactions of one scope run one at a time,
/// and different scopes run in parallel. Every member is safe from any thread.
/// </summary>
public sealed partial class StoreScope : IDisposable
{
    internal Gate Gate;
    internal Inbox Inbox;
    internal Journal Journal = new();
    internal NotificationQueue Notifications;

    /// <summary>The version given to the newest change. While it stands, no unobserved selector needs checking.</summary>
    internal long LastChange;

    /// <summary>The thread that last promised to come and run this scope's listeners.</summary>
    internal int NotifyingThread;

    /// <summary>The same for a thread that won't wait for it, and whether an <see cref="Errand"/> is waiting instead.</summary>
    internal int TellingThread;
    internal bool HasErrand;

    /// <summary>Those waiting for the scope, or one of its stores, to become idle.</summary>
    internal IdleWaiters? Idle;

    /// <summary>Present once a reader has depended on everything in this scope.</summary>
    internal AnyChange? AnyChange;

    private volatile bool _isDisposed;
    private LinkedList<IDisposable>? _owned;
    private int _inspectors;

    /// <summary>Creates a scope.</summary>
    /// <param name="parent">A scope whose middleware runs first, and whose named stores and settings are the fallback.</param>
    public StoreScope(StoreScope? parent = null)
        : this(parent, default) => Errand.Enable();

    private StoreScope(StoreScope? parent, NoResult _) => (Parent, Home) = (parent, new(this));

    /// <summary>The scope of every store that was not given another. It is never disposed.</summary>
    public static StoreScope Default { get; } = new(parent: null, default);

    /// <summary>The parent, if there is one. Disposing either scope leaves the other alone.</summary>
    public StoreScope? Parent { get; }

    /// <summary>
    /// Gets the errors of listeners, effects, commands and background work such as saving. If neither this scope nor a parent has a handler,
    /// the call that made the change throws the error after all listeners have run.
    /// An error that has no caller is written to standard error, and becomes an unobserved task exception.
    /// </summary>
    /// <remarks>Several errors are thrown as an <see cref="AggregateException"/>, and an async action throws them through its task. The handler may write state.</remarks>
    public Action<Exception>? OnError { get; set; }

    /// <summary>The clock for debouncing, timeouts and durations. The default is the parent's, or the system clock.</summary>
    public TimeProvider TimeProvider
    {
        get => field ?? Parent?.TimeProvider ?? TimeProvider.System;
        set;
    }

    /// <summary>The services for middleware, and for the constructors of stores that a load creates. The default is the parent's.</summary>
    public IServiceProvider? Services
    {
        get => field ?? Parent?.Services;
        set;
    }

    /// <summary>
    /// When set, listeners run on this context, once per tick however many transactions there were. Otherwise they run before the write returns. Child scopes don't
    /// inherit it.
    /// </summary>
    public SynchronizationContext? SynchronizationContext { get; set; }

    /// <summary>Whether <see cref="Dispose"/> has been called.</summary>
    public bool IsDisposed => _isDisposed;

    /// <summary>The home of observers that belong to no store.</summary>
    internal ScopeMember Home { get; }

    /// <summary>What is under way, and keeps the scope from being idle.</summary>
    internal LinkedList<IScopeWork> Work { get; } = [];

    /// <summary>
    /// Whether every write needs a transaction that takes the slow way in. It does while only <see cref="WriteFlow"/>
    /// could tell whose it is, and while <see cref="AnyChange"/> is observed.
    /// </summary>
    internal bool InspectsTransactions => _inspectors != 0;

    /// <summary>
    /// Cancels the scope's running actions, discards their later writes, and ends its subscriptions.
    /// Its stores can still be read and written, but nobody is told.
    /// </summary>
    /// <exception cref="InvalidOperationException">This is <see cref="Default"/>.</exception>
    /// <remarks>Afterwards a new async action returns a cancelled task, and creating a store or subscribing throws <see cref="ObjectDisposedException"/>.</remarks>
    public void Dispose()
    {
        if (this == Default)
        {
            throw new InvalidOperationException("StoreScope.Default is shared by the whole process and can't be disposed. Create a scope of your own.");
        }

        using var operation = Operation.Enter(Home);
        if (_isDisposed)
        {
            return;
        }

        _isDisposed = true;
        while (Work.First is { } work)
        {
            work.Value.Abandon(operation.Thread);
        }

        foreach (var owned in _owned ?? [])
        {
            operation.Thread.Defer(owned.Dispose);
        }

        _owned = null;
        Idle?.Check(operation.Thread);
    }

    /// <summary>Has the item disposed with the scope.</summary>
    /// <returns>Its place in the list, for those that are too many to search for.</returns>
    internal LinkedListNode<IDisposable>? Own(IDisposable item)
    {
        AssertHeld();
        if (_isDisposed)
        {
            ThreadState.Current.Defer(item.Dispose);
        }

        return _isDisposed || this == Default ? null : (_owned ??= []).AddLast(item);
    }

    /// <summary>Has the callback run once the scope is disposed, unless the result is disposed first.</summary>
    internal IDisposable OnDispose(Action callback)
    {
        using var operation = Operation.Enter(Home);
        var listing = Own(new Subscription(callback));
        return new Subscription(() =>
        {
            using var operation = Operation.Enter(Home);
            listing?.List?.Remove(listing);
        });
    }

    internal void CountInspector(int change) => Interlocked.Add(ref _inspectors, change);

    internal void ThrowIfDisposed() => ObjectDisposedException.ThrowIf(_isDisposed, this);

    [Conditional("DEBUG")]
    internal void AssertHeld() => Debug.Assert(ThreadState.Current.Holds(this), "The scope's gate must be held.");

    /// <summary>Gives the error to the nearest handler.</summary>
    /// <returns>What is left for the caller to throw: the error if there is no handler, or both if the handler failed too.</returns>
    internal Exception? TryHandle(Exception error)
    {
        Debug.Assert(!ThreadState.IsInOperation, "A handler is called with no gate held.");
        if (OnError is not { } handler)
        {
            return Parent is null ? error : Parent.TryHandle(error);
        }

        try
        {
            handler(error);
            return null;
        }
        catch (Exception failure)
        {
            return failure == error ? error : new AggregateException(error, failure);
        }
    }

    /// <summary>Reports a listener's error, from within a delivery.</summary>
    internal void Report(Exception error, ThreadState thread)
    {
        if (TryHandle(error) is { } unhandled)
        {
            thread.KeepError(unhandled);
        }
    }

    /// <summary>Reports an error that has no caller.</summary>
    internal void ReportInBackground(Exception error) => ThreadState.Current.RunOutsideGates(() =>
    {
        if (TryHandle(error) is { } unhandled)
        {
            UnhandledErrors.Report(unhandled);
        }
    });
}
