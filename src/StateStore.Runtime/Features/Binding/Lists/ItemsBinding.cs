using System.Collections;
using System.Collections.Specialized;

namespace StateStore;

/// <summary>
/// Raises <c>CollectionChanged</c> on one context, from its first handler there to its last. Edits are published under the gate once they are committed,
/// and then replayed on the mirror. Replaying takes no gate, so a UI never waits for another thread's transaction.
/// </summary>
internal abstract class ItemsBinding<T>(ScopeMember home, object sender, HandlerContext? context, ListMirror<T> mirror) : PassiveReaction(home), IShownItems<T>
{
    // Locked, and guards the field after it.
    private readonly List<ListEdit<T>> _committed = [];
    private StoreScope? _scopeAwaited;

    private HandlerList _handlers = new(home);
    private HandlerList _handlersWithoutMoves = new(home);
    private bool _hasGivenWay;
    private bool _isPosted;
    private int _requests;
    private int _raisingThread;

    public bool IsRaisingHere => _raisingThread == Environment.CurrentManagedThreadId;

    public bool IsHome => context is { IsCurrent: true };

    public ReadOnlySpan<T> Items => mirror.Items;

    protected ListMirror<T> Mirror => mirror;

    /// <summary>The published edits that the mirror has not been given. Lock it.</summary>
    protected List<ListEdit<T>> Committed => _committed;

    /// <summary>Whether a control is editing its source, and must hear of nothing else meanwhile.</summary>
    protected bool IsEditing { get; set; }

    /// <summary>Whether a handler's call, or a control's edit, is under way.</summary>
    protected bool IsBusy => _requests > 0 || IsEditing;

    /// <summary>Whether there may be edits that are yet to be published.</summary>
    protected abstract bool HasUnpublished { get; }

    /// <summary>Gives the handler to the binding of the caller's context. The gate must be held.</summary>
    public static void Add(IEnumerable<object> bindings, NotifyCollectionChangedEventHandler handler, Func<HandlerContext?, ItemsBinding<T>> open)
    {
        var context = HandlerContext.Capture();
        var known = bindings.OfType<ItemsBinding<T>>().FirstOrDefault(binding => binding.Serves(context));

        // The binding itself gets to the context, so its handlers need none.
        var binding = known ?? open(context);
        (binding.MishandlesMoves(handler) ? ref binding._handlersWithoutMoves : ref binding._handlers).Add(handler, context: null);
    }

    /// <summary>Takes the handler from its binding. The gate must be held.</summary>
    /// <returns>That binding, disposed, if this was its last handler.</returns>
    public static ItemsBinding<T>? Remove(IEnumerable<object> bindings, NotifyCollectionChangedEventHandler handler)
    {
        var owner = bindings.OfType<ItemsBinding<T>>().OrderByDescending(binding => binding.IsHome).FirstOrDefault(binding =>
            (binding._handlers.Remove(handler) ?? binding._handlersWithoutMoves.Remove(handler)) is not null);
        if (owner is not { _handlers.Count: 0, _handlersWithoutMoves.Count: 0 })
        {
            return null;
        }

        owner.Dispose();
        return owner;
    }

    public IEnumerator Enumerate() => mirror.Borrow().GetEnumerator();

    public void OnBypassed()
    {
        ThreadState.Current.Retain(Home);
        mirror.OwesReset |= IsBehind();
    }

    /// <summary>For a control that copied the items before it subscribed, when another thread has written in between.</summary>
    public void StartWithReset(ThreadState thread)
    {
        mirror.OwesReset = true;
        thread.Defer(Post);
    }

    // It lets the other listeners go first, so that a selection has moved on by the time its old item is removed.
    public override bool Prepare(ThreadState thread)
    {
        _hasGivenWay = !_hasGivenWay && !Home.Scope.Notifications.IsEmpty && context is not null;
        if (_hasGivenWay)
        {
            Marking.MarkHeld(this, thread);
        }

        return !_hasGivenWay;
    }

    public override void Invoke(ThreadState thread)
    {
        if (context is null || (context.IsCurrent && !IsEditing))
        {
            RaiseAll();
        }
        else
        {
            Post();
        }
    }

    /// <summary>Whether the handler has to be told of moves by a Reset.</summary>
    protected abstract bool MishandlesMoves(NotifyCollectionChangedEventHandler handler);

    /// <summary>Publishes the committed edits that are not yet. No gate is held.</summary>
    protected virtual void CatchUp()
    {
    }

    protected override void OnDetached(ThreadState thread) => StopAwaitingProperties();

    protected bool IsBehind()
    {
        Home.Scope.AssertHeld();
        lock (_committed)
        {
            return HasUnpublished || _committed.Count > 0 || mirror.IsBehind;
        }
    }

    protected void Publish(List<ListEdit<T>> edits)
    {
        lock (_committed)
        {
            if (IsActive)
            {
                _committed.AddRange(edits);
                if (edits.Exists(edit => !edit.Added.IsEmpty))
                {
                    AwaitProperties();
                }
            }
        }
    }

    /// <summary>Has new items announced ahead of the properties that may name them, since a control rejects a SelectedItem that it has not been told of.</summary>
    protected void AwaitProperties()
    {
        lock (_committed)
        {
            if (context is not null && _scopeAwaited is null && IsActive)
            {
                (_scopeAwaited = Home.Scope).AnnouncingProperty += ShowNewItems;
            }
        }
    }

    protected void StopAwaitingProperties()
    {
        lock (_committed)
        {
            _scopeAwaited?.AnnouncingProperty -= ShowNewItems;
            _scopeAwaited = null;
        }
    }

    // A call made while events are being raised leaves its work to the call that is raising them.
    protected void Raise(Func<NotifyCollectionChangedEventArgs?>? advance)
    {
        if (Interlocked.Increment(ref _requests) > 1)
        {
            return;
        }

        do
        {
            _raisingThread = Environment.CurrentManagedThreadId;
            if (advance is null)
            {
                TakeCommitted(willShowAll: true);
            }

            while ((advance is null ? mirror.Advance() : advance()) is { } change)
            {
                Announce(change);
            }

            (advance, _raisingThread) = (null, 0);
        }
        while (Interlocked.Decrement(ref _requests) > 0);
    }

    private void Announce(NotifyCollectionChangedEventArgs change)
    {
        if (change.Action != NotifyCollectionChangedAction.Move)
        {
            _handlersWithoutMoves.Raise(sender, change);
        }
        else if (_handlersWithoutMoves.Count > 0 && !mirror.IsMoveNext)
        {
            _handlersWithoutMoves.Raise(sender, new NotifyCollectionChangedEventArgs(NotifyCollectionChangedAction.Reset));
        }

        _handlers.Raise(sender, change);
    }

    private bool Serves(HandlerContext? subscriber) => subscriber is null ? context is null : IsHome;

    private void Post()
    {
        if (!Interlocked.Exchange(ref _isPosted, true))
        {
            context!.Post(() =>
            {
                Interlocked.Exchange(ref _isPosted, false);
                RaiseAll();
            });
        }
    }

    private void ShowNewItems(IGeneratedStore store, string? name)
    {
        if (IsHome && !ThreadState.IsInOperation && !IsBusy)
        {
            var value = (Array.Find(store.Shape.Members, member => member.Name == name) as StateProperty)?.ReadBoxed(store);
            CatchUp();
            TakeCommitted(willShowAll: false);
            HandlerContext.RunAsListener(() => Raise(() => mirror.AdvanceToNewItems(value)));
        }
    }

    private void RaiseAll() => Raise(advance: null);

    private void TakeCommitted(bool willShowAll)
    {
        lock (_committed)
        {
            _committed.ForEach(mirror.Expect);
            _committed.Clear();
            if (willShowAll && !HasUnpublished)
            {
                StopAwaitingProperties();
            }
        }
    }
}
