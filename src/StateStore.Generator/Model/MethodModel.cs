namespace StateStore.Generator.Model;

/// <summary>The signature of an action or selector, to be mirrored by a generated member.</summary>
internal sealed record MethodModel
{
    public required string Name { get; init; }

    /// <summary>The widest accessibility the signature's types allow.</summary>
    public required string Accessibility { get; init; }

    public required string ReturnType { get; init; }

    public required EquatableArray<TypeParameterModel> TypeParameters { get; init; }

    public required EquatableArray<ParameterModel> Parameters { get; init; }

    public required EquatableArray<string> Attributes { get; init; }

    public required EquatableArray<string> ReturnAttributes { get; init; }

    /// <summary>The XML inside the documentation comment, or null.</summary>
    public required string? Documentation { get; init; }

    /// <summary>The field that holds a generic method's descriptor, in a class with the method's type parameters.</summary>
    public required string InstanceName { get; init; }

    public required bool IsObsolete { get; init; }

    /// <summary>Whether it was written under <c>#nullable disable</c>, so callers must get no nullable warnings.</summary>
    public required bool IsNullableOblivious { get; init; }

    public bool IsGeneric => TypeParameters.Count > 0;

    /// <summary>Whether a parameter or type parameter hides this name from the method's body.</summary>
    public bool Hides(string name) => Parameters.Any(parameter => parameter.Name == name) || TypeParameters.Any(parameter => parameter.Identifier == name);

    /// <summary>The parameters that travel in the arguments tuple.</summary>
    public IReadOnlyList<ParameterModel> Arguments => [.. Parameters.Where(parameter => !parameter.IsToken)];
}

/// <summary>An override can't repeat <c>Constraints</c>; it states only <c>OverrideConstraint</c>, which says what <c>T?</c> means.</summary>
internal sealed record TypeParameterModel(string Identifier, EquatableArray<string> Attributes, string Constraints, string OverrideConstraint);
