using System.Collections;
using System.Collections.Specialized;

namespace StateStore;

/// <summary>
/// Raises a list's <c>CollectionChanged</c> on one context. An edit is recorded under the gate, becomes committed with its transaction,
/// and is then replayed on the mirror. Replaying takes no gate, so a UI never waits for another thread's transaction.
/// </summary>
internal sealed partial class ListBinding<T> : Reaction, IListBinding<T>
{
    private readonly ListNode<T> _list;
    private readonly HandlerContext? _context;
    private readonly ListMirror<T> _mirror;
    private readonly Uncommitted _recorded;

    // Locked, and guards the field after it.
    private readonly List<ListEdit<T>> _committed = [];
    private StoreScope? _scopeAwaited;

    // The version of the list that the mirror was given without waiting for a commit.
    private long _shownVersion;
    private HandlerList _handlers;
    private bool _hasGivenWay;
    private bool _isPosted;
    private int _requests;
    private int _raisingThread;

    private ListBinding(ListNode<T> list, HandlerContext? context)
        : base(list) => (_list, _context, _mirror, _handlers, _recorded, _shownVersion) = (list, context, new(list), new(list), new(this), list.Contents.Version);

    public override string Description => "CollectionChanged of a StoreList";

    public bool IsRaisingHere => _raisingThread == Environment.CurrentManagedThreadId;

    public bool IsHome => _context is { IsCurrent: true };

    public ReadOnlySpan<T> Items => _mirror.Items;

    public IEnumerator Enumerate() => _mirror.Borrow().GetEnumerator();

    public void Record(Edit edit, ThreadState thread) => _recorded.Add((ListEdit<T>)edit, _list.Scope);

    public void OnUndoing(Edit edit)
    {
        if (_list.Contents.Version == _shownVersion)
        {
            // The binding began in the middle of this transaction, so the edit is already in the mirror.
            _shownVersion = ((ListEdit<T>)edit).VersionBefore;
            Publish([((ListEdit<T>)edit).Inverse()]);
        }
    }

    public void OnBypassed()
    {
        ThreadState.Current.Retain(_list);
        _mirror.OwesReset |= IsBehind();
    }

    // It lets the other listeners go first, so that a selection has moved on by the time its old item is removed.
    public override bool Prepare(ThreadState thread)
    {
        _hasGivenWay = !_hasGivenWay && !_list.Scope.Notifications.IsEmpty && _context is not null;
        if (_hasGivenWay)
        {
            Marking.MarkHeld(this, thread);
        }

        return !_hasGivenWay;
    }

    public override void Invoke(ThreadState thread)
    {
        if (_context is null || (_context.IsCurrent && !_isEditing))
        {
            RaiseAll();
        }
        else
        {
            Post();
        }
    }

    protected override void OnDetached(ThreadState thread)
    {
        lock (_committed)
        {
            StopAwaitingProperties();
        }
    }

    private bool IsBehind()
    {
        _list.Scope.AssertHeld();
        lock (_committed)
        {
            return _recorded.Pending.Count > 0 || _committed.Count > 0 || _mirror.IsBehind;
        }
    }

    private void Publish(List<ListEdit<T>> edits)
    {
        lock (_committed)
        {
            if (IsActive)
            {
                _committed.AddRange(edits);
                if (_context is not null && _scopeAwaited is null && edits.Exists(edit => !edit.Added.IsEmpty))
                {
                    (_scopeAwaited = _list.Scope).AnnouncingProperty += ShowNewItems;
                }
            }
        }
    }

    private void Post()
    {
        if (!Interlocked.Exchange(ref _isPosted, true))
        {
            _context!.Post(() =>
            {
                Interlocked.Exchange(ref _isPosted, false);
                RaiseAll();
            });
        }
    }

    // A control rejects a SelectedItem that it has not been told of, so new items go ahead of the properties that may name them.
    private void ShowNewItems(IGeneratedStore store, string? name)
    {
        if (IsHome && !ThreadState.IsInOperation && _requests == 0 && !_isEditing)
        {
            var value = (Array.Find(store.Shape.Members, member => member.Name == name) as StateProperty)?.ReadBoxed(store);
            TakeCommitted(willShowAll: false);
            HandlerContext.RunAsListener(() => Raise(() => _mirror.AdvanceToNewItems(value)));
        }
    }

    private void RaiseAll() => Raise(advance: null);

    // A call made while events are being raised leaves its work to the call that is raising them.
    private void Raise(Func<NotifyCollectionChangedEventArgs?>? advance)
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

            while ((advance is null ? _mirror.Advance() : advance()) is { } change)
            {
                _handlers.Raise(_list.Facade, change);
            }

            (advance, _raisingThread) = (null, 0);
        }
        while (Interlocked.Decrement(ref _requests) > 0);
    }

    private void TakeCommitted(bool willShowAll)
    {
        lock (_committed)
        {
            _committed.ForEach(_mirror.Expect);
            _committed.Clear();
            if (willShowAll)
            {
                StopAwaitingProperties();
            }
        }
    }

    private void StopAwaitingProperties()
    {
        _scopeAwaited?.AnnouncingProperty -= ShowNewItems;
        _scopeAwaited = null;
    }

    private sealed class Uncommitted(ListBinding<T> binding) : CommitBuffer<ListEdit<T>>
    {
        protected override void OnCommitted(List<ListEdit<T>> items, Commit commit, ThreadState thread) => binding.Publish(items);
    }
}
