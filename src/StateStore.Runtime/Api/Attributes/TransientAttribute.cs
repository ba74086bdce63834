namespace StateStore;

/// <summary>Marks state that is tracked like any other, but is left out of undo history, and of JSON and saved state unless <see cref="StoreJsonOptions.IncludeTransient"/> is set.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class TransientAttribute : Attribute;
