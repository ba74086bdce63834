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
        HashSet<object> seen = new(excluded ?? [], ReferenceEqualityComparer.Instance) { root };
        HashSet<object>? registered = null;
        List<Owned> found = [new(root)];
        for (var i = 0; i < found.Count; i++)
        {
            var parent = found[i];
            foreach (var part in StateParts.ReadNested(parent.Holder))
            {
                var (child, isStore) = (part.Value!, part.Value is IStore);
                var isAssignable = isStore && part is { PropertyName: not null, IsGetOnly: false };
                if (StateParts.ScopeOf(child) != scope || (isStore && (part.IsReference || parent.HasReferences)) || (isAssignable && IsRegistered(child)))
                {
                    continue;
                }

                if (!isAssignable)
                {
                    firmHolds.Add((parent.Holder, child));
                }

                if (seen.Add(child))
                {
                    found.Add(new(child, parent, part));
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
