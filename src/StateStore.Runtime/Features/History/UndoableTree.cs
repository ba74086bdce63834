namespace StateStore;

/// <summary>The part of a tracked tree that history covers: what can be reached without passing a transient property.</summary>
internal sealed class UndoableTree(StateTree tree)
{
    public static IEnumerable<StateProperty> PropertiesOf(StoreNode store) =>
        store.Shape.Members.OfType<StateProperty>().Where(property => !property.Traits.HasFlag(StateTraits.Transient));

    public bool Contains(StateNode node) => tree.Reaches(node, static (parent, child) =>
        parent is not StoreNode store || PropertiesOf(store).Any(property => property.CanHoldNode && property.ChildOf(store.Store) == child));

    /// <summary>Whether the node is one of these, or inside one.</summary>
    public bool IsWithin(StateNode node, HashSet<StateNode> ancestors)
    {
        HashSet<StateNode> seen = [node];
        for (var pending = new Stack<StateNode>([node]); pending.TryPop(out var next) && !ancestors.Contains(next);)
        {
            foreach (var parent in next == tree.Root ? [] : tree.ParentsOf(next).Distinct().Where(seen.Add))
            {
                pending.Push(parent);
            }
        }

        return seen.Overlaps(ancestors);
    }

    /// <summary>
    /// Nothing records what happens to a store once it has left the tree. So its state is kept as it leaves,
    /// with that of everything that leaves with it, and undoing the removal brings back exactly that.
    /// </summary>
    public Memento[] RememberWhatLeft(List<StateNode> removed)
    {
        if (removed.Count == 0)
        {
            return [];
        }

        List<Memento> mementos = [];
        HashSet<StateNode> seen = [];
        for (var i = 0; i < removed.Count; i++)
        {
            var node = removed[i];
            if (node.Scope != tree.Root.Scope || !seen.Add(node) || Contains(node))
            {
                continue;
            }

            if (node is StoreNode store)
            {
                mementos.AddRange(PropertiesOf(store).Select(property => property.Remember(store)));
                removed.AddRange(PropertiesOf(store).Select(property => property.ChildOf(store.Store)).OfType<StateNode>());
            }
            else
            {
                mementos.Add(((CollectionNode)node).Remember());
                node.CollectChildren(removed);
            }
        }

        return [.. mementos];
    }
}
