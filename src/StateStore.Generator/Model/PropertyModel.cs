namespace StateStore.Generator.Model;

/// <summary>A partial property as the user declared it. An accessor is its modifiers and keyword, such as <c>private set</c>.</summary>
internal sealed record PropertyModel(string Name, string Modifiers, string Type, string? Getter, string? Setter, bool CanHaveField, uint DeclarationHash);
