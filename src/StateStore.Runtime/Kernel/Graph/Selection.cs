namespace StateStore;

/// <summary>A cached value derived from any stores, like a <see cref="SelectorAttribute"/> member that belongs to no store.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed partial class Selection<T>
{
    private readonly FunctionSelector _selector;

    internal Selection(ScopeMember home, Func<T> compute, IEqualityComparer<T>? comparer, string? name) =>
        _selector = new FunctionSelector(home, compute, comparer, name);

    /// <summary>The value. It is computed on the first read, and again only after something it read has changed.</summary>
    public T Value => _selector.Read();

    private sealed class FunctionSelector(ScopeMember home, Func<T> compute, IEqualityComparer<T>? comparer, string? name)
        : Selector<T>(home, comparer)
    {
        public override string Description => DisplayText.Lambda("the selection", name);

        protected override void Compute() => Keep(compute());
    }
}
