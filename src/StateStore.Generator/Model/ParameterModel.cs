namespace StateStore.Generator.Model;

internal sealed record ParameterModel
{
    public required string Name { get; init; }

    public required string Type { get; init; }

    public required EquatableArray<string> Attributes { get; init; }

    /// <summary>The value an omitted argument gets, or null if the parameter is required.</summary>
    public required string? Default { get; init; }

    /// <summary>Whether the default is written as <c>= value</c> rather than with <c>[Optional]</c>.</summary>
    public required bool HasDefaultClause { get; init; }

    public required bool IsIn { get; init; }

    public required bool IsParams { get; init; }

    public required bool IsSecret { get; init; }

    /// <summary>Whether this is the cancellation token of an async action's run.</summary>
    public required bool IsToken { get; init; }
}
