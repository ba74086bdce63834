namespace StateStore;

/// <summary>One call of a factory or initializer. It knows the nodes that the call made, as against those that were there or that a container supplied.</summary>
internal sealed class Factory
{
    [ThreadStatic]
    private static Factory? t_current;

    private readonly HashSet<StateNode> _made = [];
    private readonly StoreScope? _scope = ThreadState.Current.Ambient;

    /// <summary>The innermost one, unless the thread is making a service or running a listener on its way.</summary>
    public static Factory? Current => t_current is { } factory && factory._scope == ThreadState.Current.CreatingScope ? factory : null;

    public T Run<T>(Func<T> make)
    {
        var outer = t_current;
        t_current = this;
        try
        {
            return make();
        }
        finally
        {
            t_current = outer;
        }
    }

    public void Add(StateNode node) => _made.Add(node);

    /// <summary>A collection shows that it is new only until something observes it, so one that has been seen to be is noted.</summary>
    public bool HasMade(StateNode node) => _made.Contains(node) || (node is CollectionNode && node.IsNewborn(ThreadState.Current) && _made.Add(node));

    /// <param name="value">The value of a property.</param>
    /// <param name="holder">The store that has the property. A reference back to it is not followed.</param>
    /// <param name="isMadeForIt">Whether the source shows that the value was not handed in.</param>
    public StateImage ImageOf(object? value, StoreNode holder, bool isMadeForIt) => StateNode.Of(value) is null
        ? new(value)
        : new(value, node => node != holder && (HasMade(node) || (isMadeForIt && node is CollectionNode && node.Facade == value)));
}
