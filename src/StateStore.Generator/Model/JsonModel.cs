namespace StateStore.Generator.Model;

/// <summary>Where a state property's JSON differs from what the runtime works out alone. Each part is C# text, or null for the default.</summary>
internal sealed record JsonPropertyModel(string? Codec, string? Name, string? Ignore)
{
    /// <summary>A bit for each level that must not be null: the value, its items, their items.</summary>
    public int NotNullLevels { get; init; }

    /// <summary>The calls that describe the types in it that have <c>init</c> properties.</summary>
    public EquatableArray<string> Initializers { get; init; }
}

/// <summary>The same for the argument at a position of an action.</summary>
internal sealed record JsonParameterModel(int Index, string? Codec, bool RejectsNull);
