namespace StateStore.CompilerServices;

/// <summary>Stands for <see langword="void"/> as a type argument. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct NoResult;
