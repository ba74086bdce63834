using System.Collections.Specialized;
using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>The binding of a live view. How a view has changed is known only once its functions have run, so it asks when it is marked.</summary>
internal sealed class ViewBinding<T> : ItemsBinding<T>
{
    // What the edits are said to be of. They are only ever carried out on the mirror.
    private static readonly ListNode<T> NoList = new(null!);

    private readonly IFollowedItems<T> _items;
    private ExceptionDispatchInfo? _error;
    private ExceptionDispatchInfo? _unreported;
    private int _count;
    private volatile bool _isStale;

    private ViewBinding(object sender, HandlerContext? context, IFollowedItems<T> items)
        : base(items.Home, sender, context, new(NoList, [])) => _items = items;

    public override string Description => "CollectionChanged of a StoreView";

    protected override bool HasUnpublished => _isStale;

    /// <summary>The gate must be held.</summary>
    public static ViewBinding<T> Open(object sender, HandlerContext? context, IFollowedItems<T> items, ThreadState thread)
    {
        var binding = new ViewBinding<T>(sender, context, items);
        try
        {
            binding._error = binding.Read(thread);
        }
        catch
        {
            binding.Dispose();
            throw;
        }

        items.TakeChanges();
        binding.Mirror.Expect(binding.Refill());
        binding.Mirror.Skip();
        return binding;
    }

    public override Edge NewEdge(Source source) => new PartEdge(source, this, part: 0);

    public override void OnPartMarked(int part, ThreadState thread)
    {
        _isStale = true;
        AwaitProperties();
    }

    public override bool Prepare(ThreadState thread)
    {
        PublishChanges(thread);
        if (IsBehind() || _unreported is not null)
        {
            return base.Prepare(thread);
        }

        StopAwaitingProperties();
        return false;
    }

    // A control reads nothing while it has no event, so it would just stay as it is and nobody would know why.
    public override void Invoke(ThreadState thread)
    {
        base.Invoke(thread);
        Interlocked.Exchange(ref _unreported, null)?.Throw();
    }

    // Editing the selected row is what moves it, so here a lost selection is the rule and not the exception.
    protected override bool MishandlesMoves(NotifyCollectionChangedEventHandler handler) => MoveSupport.Ignores(handler) || MoveSupport.Deselects(handler);

    protected override void CatchUp()
    {
        if (_isStale)
        {
            Operation.Read(Home, this, static (binding, thread) => binding.PublishChanges(thread));
        }
    }

    private ExceptionDispatchInfo? Read(ThreadState thread) => Evaluate(thread, _items, static (items, thread) => items.CatchUp(thread));

    private NoResult PublishChanges(ThreadState thread)
    {
        if (Read(thread) is var error && error != _error)
        {
            _unreported = _error = error;
        }

        Publish(_items.TakeChanges()?.ConvertAll(AsEdit) ?? [Refill()]);
        _isStale = false;
        return default;
    }

    private ListEdit<T> AsEdit(ItemChange<T> change)
    {
        var (kind, index, oldItem, newItem, fromIndex) = change;
        _count += kind == ItemChangeKind.Insert ? 1 : kind == ItemChangeKind.Remove ? -1 : 0;
        return kind == ItemChangeKind.Move
            ? new ListMove<T>(NoList, fromIndex, index, newItem)
            : new ListSplice<T>(NoList, index, kind == ItemChangeKind.Insert ? [] : [oldItem], kind == ItemChangeKind.Remove ? [] : [newItem]);
    }

    // The mirror knows the removed items, so only their number matters.
    private ListSplice<T> Refill()
    {
        var (removed, items) = (new T[_count], _items.ToArray());
        _count = items.Length;
        return new(NoList, 0, removed, items);
    }
}
