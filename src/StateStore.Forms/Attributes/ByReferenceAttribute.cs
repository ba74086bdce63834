namespace StateStore.Forms;

/// <summary>
/// Says that the store in a state property, or the stores in its collection, belong elsewhere, such as a customer picked from a list.
/// A draft refers to those very objects and doesn't copy them, and their errors don't count towards this store.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ByReferenceAttribute : Attribute;
