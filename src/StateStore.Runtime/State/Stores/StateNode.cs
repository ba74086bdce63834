namespace StateStore.CompilerServices;

/// <summary>The runtime's part of a store or a tracked collection. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StateNode : ScopeMember
{
    /// <summary>The watched trees this node is in.</summary>
    internal StateTree[]? Trees;

    /// <summary>Whether its scope is final. If not, it is in the default scope for now.</summary>
    internal bool IsPinned;

    /// <summary>The <see cref="Id"/> of the unpinned node that first held it, or zero. A reference would keep that node alive.</summary>
    internal int FirstOwnerId;

    private static int s_lastId;

    private long _birthStamp;
    private int _id;

    private protected StateNode()
        : this(ThreadState.Current)
    {
    }

    private StateNode(ThreadState thread)
        : base(thread.CreatingScope ?? StoreScope.Default)
    {
        IsPinned = Scope != StoreScope.Default;
        _birthStamp = thread.Stamp == 0 ? ThreadState.NoStamp : thread.Stamp;
    }

    /// <summary>The store or collection as its users see it.</summary>
    internal abstract object Facade { get; }

    /// <summary>Never zero, and given on first need. Unlike a hash code, it is no other node's until four billion more have asked.</summary>
    internal int Id
    {
        get
        {
            while (_id == 0)
            {
                Interlocked.CompareExchange(ref _id, Interlocked.Increment(ref s_lastId), 0);
            }

            return _id;
        }
    }

    internal sealed override string Label => this is CollectionNode collection ? collection.Kind : (this as StoreNode)?.Shape?.Name ?? "a store";

    /// <summary>The node of a store or tracked collection, and null for any other value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static StateNode? Of<T>(T value) => CanBeNode<T>() ? OfObject(value) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool CanBeNode<T>() => !typeof(T).IsValueType && typeof(T) != typeof(string);

    /// <summary>Adds the nodes of those values that have one.</summary>
    internal static void Collect<T>(List<StateNode> nodes, params ReadOnlySpan<T> values)
    {
        foreach (var value in CanBeNode<T>() ? values : [])
        {
            if (Of(value) is { } node)
            {
                nodes.Add(node);
            }
        }
    }

    /// <summary>
    /// Whether the running transaction, selector or factory created this node and nothing depends on it yet.
    /// Writes to it are then part of constructing it: they are not undone, and a selector may make them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsNewborn(ThreadState thread) => _birthStamp == thread.Stamp;

    internal void EndConstruction() => _birthStamp = ThreadState.NoStamp;

    /// <summary>The reader that a read of this node counts for. A selector doesn't depend on what it is constructing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Observer? ReaderOf(ThreadState thread) =>
        thread.Reader is { } reader && Evaluation.Of(thread).IsTracking && !(IsNewborn(thread) && reader.IsPure) ? reader : null;

    /// <summary>Adds the nodes it holds directly, once for each place that holds one.</summary>
    internal abstract void CollectChildren(List<StateNode> children);

    internal sealed override IEnumerable<ScopeMember> SelfAndHeld()
    {
        HashSet<StateNode> seen = [];
        List<StateNode> found = [this];
        for (var i = 0; i < found.Count; i++)
        {
            if (seen.Add(found[i]))
            {
                yield return found[i];
                if (ThreadState.Current.Holds(found[i].Scope))
                {
                    found[i].CollectChildren(found);
                }
            }
        }
    }

    /// <summary>Called after the node has joined a scope, with both gates held. What reads it may now be reading across scopes.</summary>
    internal abstract void OnMoved(StoreScope from, ThreadState thread);

    /// <summary>Whether anyone wants an <see cref="Edit"/> object for each write.</summary>
    internal bool IsRecorded => Trees is not null || Scope.Recorders is not null;

    /// <summary>Tells those who record this node's writes about one that has just been made.</summary>
    internal void Announce(Edit edit, ThreadState thread)
    {
        foreach (var recorder in Scope.Recorders ?? [])
        {
            recorder.Record(edit, thread);
        }

        foreach (var tree in Trees ?? [])
        {
            tree.Record(edit, thread);
        }
    }

    /// <summary>Must follow every change in what the node holds, undoing included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ChildrenReplaced<T>(ReadOnlySpan<T> removed, ReadOnlySpan<T> added)
    {
        if (CanBeNode<T>() && Trees is { } trees)
        {
            foreach (var tree in trees)
            {
                tree.Replace(this, removed, added);
            }
        }
    }

    private static StateNode? OfObject(object? value) => value switch
    {
        IGeneratedStore store => store.Node.Bind(store),
        ITrackedCollection collection => collection.Node,
        _ => null,
    };
}
