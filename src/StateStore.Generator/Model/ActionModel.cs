namespace StateStore.Generator.Model;

internal sealed record ActionModel
{
    public required string DescriptorName { get; init; }

    public required MethodModel Method { get; init; }

    public required ActionKind Kind { get; init; }

    /// <summary>What the action returns, or what its task does. Null when that is nothing.</summary>
    public required string? ResultType { get; init; }

    public required Overriding Overriding { get; init; }

    /// <summary>Whether a call by name could reach another overload, so that the method needs an accessor.</summary>
    public required bool IsOutranked { get; init; }

    /// <summary>Whether it inherits a constraint that can't be written, so that only another override can call it.</summary>
    public required bool HasUnwritableConstraint { get; init; }

    /// <summary>Whether the dispatcher also has the method without its cancellation token.</summary>
    public required bool HasTokenlessOverload { get; init; }

    /// <summary>The options set on the attribute, each as <c>Name = value</c>.</summary>
    public required EquatableArray<string> Options { get; init; }

    public required EquatableArray<MiddlewareModel> Middleware { get; init; }

    public required EquatableArray<JsonParameterModel> JsonParameters { get; init; }

    /// <summary>Null if the action can't be a command.</summary>
    public required CommandModel? Command { get; init; }

    /// <summary>A call that leaves out both the token and another optional argument fits the two overloads equally well, so the one with the token yields.</summary>
    public bool HasLowPriority =>
        HasTokenlessOverload
        && Method.Parameters.Any(parameter => parameter is { IsToken: true, Default: not null })
        && Method.Arguments.Any(parameter => parameter is { Default: not null, IsParams: false });
}

internal enum ActionKind
{
    Sync,
    Task,
    ValueTask,
}

/// <summary>How a dispatcher method relates to those of base and derived stores.</summary>
internal enum Overriding
{
    None,
    Virtual,
    Override,
}
