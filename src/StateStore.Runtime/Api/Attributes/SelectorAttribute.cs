namespace StateStore;

/// <summary>
/// Makes the method <c>GetX</c> a cached, derived value: the property <c>X</c>, or the method <c>X(...)</c> if it has parameters.
/// Where another source generator must see <c>X</c>, also declare <c>[Selector] public partial T X { get; }</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property, Inherited = false)]
public sealed class SelectorAttribute : Attribute
{
    /// <summary>
    /// Decides whether a new result is a change: <see cref="ItemsComparer"/>, or an <see cref="IEqualityComparer{T}"/> of the result that has a
    /// parameterless constructor or a static <c>Instance</c> or <c>Default</c>. When the two are equal the selector keeps its old result.
    /// </summary>
    public Type? Comparer { get; set; }
}
