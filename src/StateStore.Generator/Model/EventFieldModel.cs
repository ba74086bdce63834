namespace StateStore.Generator.Model;

/// <summary>The field behind an event, which a copy of the store must not share.</summary>
/// <param name="Name">The event's name.</param>
/// <param name="Type">Its delegate type.</param>
/// <param name="BaseClass">The plain base class that declares it, or null for the store itself.</param>
internal sealed record EventFieldModel(string Name, string Type, string? BaseClass);
