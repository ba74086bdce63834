using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class MethodParser
{
    public static MethodModel Parse(IMethodSymbol method, Accessibility accessibility, IParameterSymbol? token, CancellationToken cancellationToken) => new()
    {
        Name = method.Name,
        Accessibility = SyntaxFacts.GetText(accessibility),
        ReturnType = method.ReturnType.ToCode(),
        TypeParameters = method.TypeParameters.Select(ParseTypeParameter).ToEquatableArray(),
        Parameters = method.Parameters.Select(parameter => ParseParameter(method, parameter, parameter.Ordinal == token?.Ordinal)).ToEquatableArray(),
        Attributes = MirroredAttributes.OfMember(method),
        ReturnAttributes = MirroredAttributes.OfValue(method.GetReturnTypeAttributes()),
        Documentation = GetDocumentation(method, cancellationToken),
        InstanceName = UniqueNames.FirstFree("Instance", name => method.TypeParameters.Any(parameter => parameter.Name == name)),
        IsObsolete = method.HasAttribute(KnownTypes.ObsoleteAttribute),
        IsNullableOblivious = method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType)
            .Any(type => type is { IsValueType: false, NullableAnnotation: NullableAnnotation.None }),
    };

    private static ParameterModel ParseParameter(IMethodSymbol method, IParameterSymbol parameter, bool isToken) => new()
    {
        Name = parameter.Name,
        Type = parameter.Type.ToCode(),
        Attributes = MirroredAttributes.OfValue(parameter.GetAttributes()),
        Default = parameter switch
        {
            { IsParams: true } => "[]",
            { HasExplicitDefaultValue: true } => SymbolText.Constant(parameter.Type, parameter.ExplicitDefaultValue),
            { IsOptional: true } => "default",
            _ => null,
        },
        HasDefaultClause = parameter is { IsOptional: true, IsParams: false } && !parameter.HasAttribute(KnownTypes.OptionalAttribute),
        IsIn = parameter.RefKind == RefKind.In,
        IsParams = parameter.IsParams,
        IsSecret = method.SelfAndOverridden().Any(declaration => declaration.Parameters[parameter.Ordinal].HasAttribute(KnownTypes.SecretAttribute)),
        IsToken = isToken,
    };

    private static TypeParameterModel ParseTypeParameter(ITypeParameterSymbol parameter) => new(
        CSharpText.TypeIdentifier(parameter.Name),
        MirroredAttributes.OfValue(parameter.GetAttributes()),
        GetConstraints(parameter).CommaSeparated(),
        parameter switch
        {
            { IsValueType: true } => parameter.ConstraintTypes.Any(type => type.NullableUnderlying() is not null) ? "" : "struct",
            { IsReferenceType: true } => "class",
            _ => "default",
        });

    private static IEnumerable<string> GetConstraints(ITypeParameterSymbol parameter)
    {
        var types = ConstraintRules.GetTypes(parameter);
        string?[] constraints =
        [
            parameter switch
            {
                { HasUnmanagedTypeConstraint: true } => "unmanaged",
                { HasValueTypeConstraint: true } => "struct",
                { HasReferenceTypeConstraint: true } when types.Any(ConstraintRules.ReplacesClassConstraint) => null,
                { HasReferenceTypeConstraint: true } => parameter.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated ? "class?" : "class",
                { HasNotNullConstraint: true } => "notnull",
                _ => null,
            },
            .. types.Select(SymbolText.ToCode),
            parameter.HasConstructorConstraint ? "new()" : null,
            parameter.AllowsRefLikeType ? "allows ref struct" : null,
        ];
        return constraints.OfType<string>();
    }

    // The compiler has resolved each cref to an ID, so the text means the same without the user's using directives.
    private static string? GetDocumentation(IMethodSymbol method, CancellationToken cancellationToken)
    {
        var xml = method.GetDocumentationCommentXml(cancellationToken: cancellationToken) ?? "";
        var start = xml.IndexOf('>') + 1;
        var end = xml.LastIndexOf("</member>", StringComparison.Ordinal);
        return end > start ? xml.Substring(start, end - start) : null;
    }
}
