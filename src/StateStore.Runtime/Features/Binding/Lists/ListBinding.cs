using System.Collections.Specialized;

namespace StateStore;

/// <summary>The binding of a list. It records each edit under the gate, and publishes it when its transaction commits.</summary>
internal sealed partial class ListBinding<T> : ItemsBinding<T>, IListBinding<T>
{
    private readonly ListNode<T> _list;
    private readonly Uncommitted _recorded;

    // The version of the list that the mirror was given without waiting for a commit.
    private long _shownVersion;

    private ListBinding(ListNode<T> list, HandlerContext? context)
        : base(list, list.Facade, context, new(list, list.Buffer.Items)) => (_list, _recorded, _shownVersion) = (list, new(this), list.Contents.Version);

    public override string Description => "CollectionChanged of a StoreList";

    protected override bool HasUnpublished => _recorded.Pending.Count > 0;

    public static void Add(ListNode<T> list, NotifyCollectionChangedEventHandler handler)
    {
        using var operation = Operation.Enter(list);
        Add(list.Recorders, handler, context => Open(list, context, ThreadState.Current));
    }

    public static void Remove(ListNode<T> list, NotifyCollectionChangedEventHandler handler)
    {
        using var operation = Operation.Enter(list);
        if (Remove(list.Recorders, handler) is { } ended)
        {
            list.Recorders = Array.FindAll(list.Recorders, other => other != ended);
        }
    }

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

    protected override bool MishandlesMoves(NotifyCollectionChangedEventHandler handler) => MoveSupport.Ignores(handler);

    private static ListBinding<T> Open(ListNode<T> list, HandlerContext? context, ThreadState thread)
    {
        var binding = new ListBinding<T>(list, context);
        new InputCursor(binding).Add(list.Contents, list.Contents.Version, thread);
        if (context is not null && list.UnboundReader == -Environment.CurrentManagedThreadId)
        {
            list.UnboundReader = 0;
            binding.StartWithReset(thread);
        }

        list.Recorders = [.. list.Recorders, binding];
        return binding;
    }

    private sealed class Uncommitted(ListBinding<T> binding) : CommitBuffer<ListEdit<T>>
    {
        protected override void OnCommitted(List<ListEdit<T>> items, Commit commit, ThreadState thread) => binding.Publish(items);
    }
}
