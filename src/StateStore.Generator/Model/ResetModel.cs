namespace StateStore.Generator.Model;

/// <summary>How a store's state gets its first values.</summary>
/// <param name="HasOpaqueConstructor">Whether a constructor changes state in ways that the properties' traits don't cover.</param>
/// <param name="Properties">Those that don't simply start with their default.</param>
/// <param name="Arguments">The parameters of the primary constructor that initializers need.</param>
internal sealed record ResetModel(bool HasOpaqueConstructor, EquatableArray<ResetPropertyModel> Properties, EquatableArray<ArgumentModel> Arguments);

internal sealed record ResetPropertyModel(string Name, string Type, bool IsInherited, ResetTraits Traits, InitializerModel? Initializer);

/// <summary>A copy of an expression. One that names anything has a <c>Context</c>, since it means the same only under the same using directives.</summary>
internal sealed record InitializerModel(string Code, EquatableArray<ArgumentModel> Arguments, EquatableArray<NamespaceModel>? Context);

internal sealed record ArgumentModel(string Identifier, string Type);

/// <summary>A namespace declaration around the user's code, or the file itself if it has no name.</summary>
internal sealed record NamespaceModel(string? Name, EquatableArray<string> Directives);

/// <summary>The runtime's enum of this name says what these mean.</summary>
[Flags]
internal enum ResetTraits
{
    None = 0,
    Remembered = 1,
    Assigned = 2,
    Required = 4,
    Init = 8,
    Own = 16,
    Nested = 32,
    Cascades = 64,
}
