namespace StateStore;

/// <summary>Names graph nodes by the way to them from the stores, as in <c>TodoStore.Todos[3].Done</c>. Use it inside an operation.</summary>
internal sealed class SourceNames
{
    private readonly Dictionary<ScopeMember, string> _paths = [];

    /// <param name="roots">The named stores.</param>
    /// <param name="others">Stores that go by their class name, unless they are inside one that came before.</param>
    /// <param name="thread">The current thread.</param>
    public SourceNames(OrderedDictionary<string, IStore> roots, IEnumerable<StoreNode> others, ThreadState thread)
    {
        using var untracked = new UntrackedReads(thread);
        Walk(roots.Select(root => ((StateNode)StoreNode.Of(root.Value), DisplayText.OneLine(root.Key))));
        foreach (var store in others)
        {
            Walk([(store, store.Shape.Name)]);
        }
    }

    public string Of(Source source)
    {
        var home = _paths.GetValueOrDefault(source.Home) ?? (source.Home as StoreNode)?.Shape.Name ?? "a collection";
        return source switch
        {
            StateTree => $"anything in {home}",
            _ when (source.Home as StoreNode)?.MemberOf(source) is { } member => $"{home}.{member.Name}",
            Observer observer => observer.Description,
            { Home: CollectionNode } => source.Kind == SourceKind.Pulled ? $"one key of {home}" : $"the items of {home}",
            { Home: StoreNode } => $"the status of an action of {home}",
            _ => "other state of the scope",
        };
    }

    private void Walk(IEnumerable<(StateNode Node, string Path)> starts)
    {
        var open = new Queue<(StateNode Node, string Path, bool IsSecret)>(starts.Select(start => (start.Node, start.Path, false)));
        while (open.TryDequeue(out var next))
        {
            if (!_paths.TryAdd(next.Node, next.Path))
            {
                continue;
            }

            foreach (var part in StatePart.Of(next.Node.Facade)!)
            {
                if (StateNode.Of(part.Value) is { } child)
                {
                    // The keys of a secret dictionary are part of the secret.
                    open.Enqueue((child, next.IsSecret ? next.Path : next.Path + StatePart.Accessor(part.Key), next.IsSecret || part.IsSecret));
                }
            }
        }
    }
}
