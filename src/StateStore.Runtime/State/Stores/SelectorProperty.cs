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
    /// <summary>Decides whether a new result is a change, in place of the default.</summary>
    public IEqualityComparer<T>? Comparer { get; init; }

    /// <summary>The type of the property, where that is not what the selector keeps.</summary>
    internal Type? DeclaredType { get; init; }

    internal override Type ValueType => DeclaredType ?? typeof(T);

    internal override Source CreateSource(StoreNode node) => new Instance(node, Name, compute, Comparer);

    private sealed class Instance(StoreNode node, string name, Func<IStore, T> compute, IEqualityComparer<T>? comparer) : Selector<T>(node, comparer)
    {
        public override string Description => $"the selector {node.Shape.Name}.{name}";

        [StackTraceHidden]
        protected override void Compute() => Keep(compute(node.Store));
    }
}
