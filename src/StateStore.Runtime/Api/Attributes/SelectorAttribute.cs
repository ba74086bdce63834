namespace StateStore;

/// <summary>
/// Makes the method <c>GetX</c> a cached, derived value: the property <c>X</c>, or the method <c>X(...)</c> if it has parameters.
/// Where another source generator must see <c>X</c>, also declare <c>[Selector] public partial T X { get; }</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property, Inherited = false)]
public sealed class SelectorAttribute : Attribute;
