namespace StateStore.Forms;

/// <summary>Tells the stores and collections that are part of a store from those that it only refers to. Drafts copy the former, and validation counts them.</summary>
internal static class Ownership
{
    /// <summary>The root and all that it owns, holders first. The read is tracked, and depends on no plain value.</summary>
    public static List<Owned> Walk(object root)
    {
        List<(object From, object To)> firmHolds = [];
        var found = Walk(root, excluded: null, firmHolds);
        if (!firmHolds.Exists(hold => ReferenceEquals(hold.To, root)))
        {
            return found;
        }

        // A row that points back at its order doesn't own the order.
        var holders = Reach(root, firmHolds.ToLookup(hold => hold.To, hold => hold.From, ReferenceEqualityComparer.Instance));
        holders.ExceptWith(Reach(root, firmHolds.ToLookup(hold => hold.From, hold => hold.To, ReferenceEqualityComparer.Instance)));
        return Walk(root, holders, []);
    }

    /// <summary>Makes the running selector depend on the value and all that it owns.</summary>
    public static void ReadAll(object? value)
    {
        foreach (var owned in StateParts.KindOf(value) == StateKind.Value ? [] : Walk(value!))
        {
            _ = StateParts.Read(owned.Holder);
        }
    }

    private static List<Owned> Walk(object root, HashSet<object>? excluded, List<(object From, object To)> firmHolds)
    {
        var scope = StateParts.ScopeOf(root);
        HashSet<object> seen = new(excluded ?? [], ReferenceEqualityComparer.Instance);
        HashSet<object>? registered = null;
        List<Owned> found = [];

        // The place of a row is its list, even if a property such as Selected is a shorter way to it.
        PriorityQueue<Owned, (bool IsTransient, bool IsAssignable, int Order)> open = new([(new(root), default)]);
        for (var order = 0; open.TryDequeue(out var parent, out _);)
        {
            if (!seen.Add(parent.Holder))
            {
                continue;
            }

            found.Add(parent);
            foreach (var part in StateParts.ReadNested(parent.Holder))
            {
                var (child, isStore) = (new Owned(part.Value!, parent, part), part.Value is IStore);
                var isAssignable = isStore && part is { PropertyName: not null, IsGetOnly: false };
                if (StateParts.ScopeOf(child.Holder) != scope || (isStore && (part.IsReference || parent.HasReferences)) || (isAssignable && IsRegistered(child.Holder)))
                {
                    continue;
                }

                open.Enqueue(child, (child.IsTransient, isAssignable, ++order));
                if (!isAssignable)
                {
                    firmHolds.Add((parent.Holder, child.Holder));
                }
            }
        }

        return found;

        bool IsRegistered(object store) => (registered ??= new(scope.Stores.Select(entry => entry.Store), ReferenceEqualityComparer.Instance)).Contains(store);
    }

    private static HashSet<object> Reach(object start, ILookup<object, object> next)
    {
        HashSet<object> reached = new(ReferenceEqualityComparer.Instance);
        for (Stack<object> open = new([start]); open.TryPop(out var holder);)
        {
            foreach (var other in reached.Add(holder) ? next[holder] : [])
            {
                open.Push(other);
            }
        }

        return reached;
    }
}
