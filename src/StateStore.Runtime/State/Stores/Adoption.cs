namespace StateStore;

/// <summary>Moves a store that was created outside any scope into the scope of the first store that holds it.</summary>
internal static class Adoption
{
    /// <summary>Call it before the parent takes the child, since it can fail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Place(StateNode? child, StateNode parent)
    {
        (child as CollectionNode)?.FirstHolder ??= parent;
        if (child is { IsPinned: false })
        {
            PlaceUnpinned(child, parent);
        }
    }

    /// <summary>Makes the scope final for a store that a factory returned, whether it constructed it or not.</summary>
    public static void Pin(StateNode node, StoreScope scope)
    {
        if (!node.IsPinned)
        {
            Join(node, scope.Home, ThreadState.Current);
        }
    }

    /// <summary>Makes a source that moved, and its readers, find out again which scopes they depend on.</summary>
    public static void Recheck(Source? source, ThreadState thread)
    {
        if (source is Selector selector)
        {
            Marking.MarkHeld(selector, thread);
        }
        else if (source is not null)
        {
            Marking.MarkSubscribers(source, thread);
        }
    }

    private static void PlaceUnpinned(StateNode child, StateNode parent)
    {
        var thread = ThreadState.Current;
        if (parent.IsNewborn(thread) && thread.Reader is { IsPure: true })
        {
            // A selector's result is a view of the state, not a new owner.
            return;
        }

        if (parent.IsPinned)
        {
            Join(child, parent, thread);
        }
        else if (child.FirstOwnerId == 0 && (parent is StoreNode || parent.FirstOwnerId != 0))
        {
            child.FirstOwnerId = parent.Id;
        }
    }

    private static void Join(StateNode child, ScopeMember parent, ThreadState thread)
    {
        var from = StoreScope.Default;
        if (thread.IsInTransaction(from) && parent.Scope != from)
        {
            JoinAfterTransaction(child, parent, thread);
            return;
        }

        using var destination = new Operation(thread, parent);
        using var origin = new Operation(thread, from.Home);
        if (child.IsPinned)
        {
            return;
        }

        var movers = FindMovers(child);
        foreach (var node in movers)
        {
            (node.Scope, node.IsPinned) = (destination.Scope, true);
        }

        // An owned store that stays is not looked at again.
        child.IsPinned = true;
        if (destination.Scope != from && movers.Count > 0)
        {
            thread.NextChange(from);
            movers.ForEach(node => node.OnMoved(from, thread));
            StateTree.RebuildAround(movers, thread);
            Array.ForEach(from.Recorders ?? [], recorder => recorder.OnNodesMoved());
        }
    }

    // The default scope's open transaction may still undo its writes to these nodes, which only works if no other scope has committed any.
    private static void JoinAfterTransaction(StateNode child, ScopeMember parent, ThreadState thread)
    {
        if (child.FirstOwnerId == 0)
        {
            // Nobody else may become its first owner in the meantime.
            child.FirstOwnerId = child.Id;
        }

        thread.Defer(() => Join(child, parent, thread));
    }

    // A node moves with the child unless its first owner is some other store, which it then stays with.
    private static List<StateNode> FindMovers(StateNode child)
    {
        var reachable = Walk(child, static _ => true);
        if (reachable.Count == 1)
        {
            return child.FirstOwnerId == 0 || child.FirstOwnerId == child.Id ? reachable : [];
        }

        var owners = new HashSet<int>(reachable.ConvertAll(node => node.Id)) { 0 };
        return Walk(child, node => owners.Contains(node.FirstOwnerId));
    }

    private static List<StateNode> Walk(StateNode root, Func<StateNode, bool> include)
    {
        if (!include(root))
        {
            return [];
        }

        List<StateNode> found = [root];
        List<StateNode> children = [];
        HashSet<StateNode>? seen = null;
        for (var i = 0; i < found.Count; i++)
        {
            children.Clear();
            found[i].CollectChildren(children);
            foreach (var child in children)
            {
                if (!child.IsPinned && include(child) && (seen ??= [root]).Add(child))
                {
                    found.Add(child);
                }
            }
        }

        return found;
    }
}
