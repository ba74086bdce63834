namespace StateStore;

/// <summary>Marks state that is tracked like any other, but is not saved and not part of undo history.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class TransientAttribute : Attribute;
