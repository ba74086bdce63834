namespace StateStore.Generator.Model;

/// <summary>A property that <c>PropertyChanged</c> is raised for. With no type, it is an inherited one for which it no longer is.</summary>
internal sealed record ComputedModel(string Name, string? Type);
