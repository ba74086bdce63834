namespace StateStore.CompilerServices;

/// <summary>A selector without parameters. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SelectorProperty : StoreMember
{
    private protected SelectorProperty(string name)
        : base(name)
    {
    }
}

/// <inheritdoc/>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SelectorProperty<T>(string name, Func<IStore, T> compute) : SelectorProperty(name)
{
    internal override Source CreateSource(StoreNode node) => new Instance(node, Name, compute);

    private sealed class Instance(StoreNode node, string name, Func<IStore, T> compute) : Selector<T>(node)
    {
        public override string Description => $"the selector {node.Shape.Name}.{name}";

        protected override void Compute() => Keep(compute(node.Store));
    }
}
