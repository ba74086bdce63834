namespace StateStore.Forms;

/// <summary>
/// Makes a method a rule of a store that has <see cref="StoreAttribute.Validate"/>. Like a selector, it runs again when anything it read changes, and must not write state.
/// It returns null or a message, a <c>ValidationResult</c>, a sequence of either, or a task of any of these.
/// </summary>
/// <remarks>
/// A parameter gets the value of the property of its name, or else that of the one property that the rule is for. An async rule may also take a <see cref="CancellationToken"/>.
/// It runs with no lock held, after a change or on <see cref="StoreValidation.ValidateAsync"/>, and only while its properties pass their other rules.
/// Its inputs are its parameters and the state that its code names, in the store's own methods too.
/// </remarks>
/// <param name="properties">The properties that its errors belong to. With none, they belong to the store as a whole. A <c>ValidationResult</c> can name others.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ValidatesAttribute(params string[] properties) : Attribute
{
    /// <summary>The properties that its errors belong to.</summary>
    public IReadOnlyList<string> Properties { get; } = properties;

    /// <summary>How long an async rule's inputs must have been still before it runs, by the scope's clock.</summary>
    public int DebounceMs { get; set; }
}
