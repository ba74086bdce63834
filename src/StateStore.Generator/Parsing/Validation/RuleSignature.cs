using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StateStore.Generator.Parsing;

/// <summary>A <c>[Validates]</c> method: what it is for, how it is called, and why it can't be.</summary>
internal sealed class RuleSignature
{
    private readonly INamedTypeSymbol _store;
    private readonly Compilation _compilation;

    public RuleSignature(IMethodSymbol method, INamedTypeSymbol store, Compilation compilation)
    {
        (Method, _store, _compilation) = (method, store, compilation);
        var attribute = method.FindAttribute(KnownTypes.ValidatesAttribute)!;
        Properties = [.. NamesIn(attribute, compilation)];
        DebounceMs = attribute.NamedArguments.FirstOrDefault(option => option.Key == "DebounceMs").Value is { Kind: TypedConstantKind.Primitive, Value: int time } ? time : 0;
        IsAsync = ActionRules.IsAsync(method);
        var result = IsAsync ? ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault() : method.ReturnType;
        var item = IsMessageOrResult(result) ? result : ItemTypeOf(result);
        ReturnsResults = IsResult(item);
        Problem = !IsMessageOrResult(item) ? "it must return string?, ValidationResult?, a sequence of either, or a task of one of these" : FindProblemOfDeclaration() ?? MatchParameters();
    }

    public IMethodSymbol Method { get; }

    public List<(string Name, Location? Location)> Properties { get; }

    public IEnumerable<(string Name, Location? Location)> UnknownProperties => Properties.Where(property => ValidationRules.TypeOf(property.Name, _store, _compilation) is null);

    /// <summary>For each parameter, the property that it gets, or null for the token.</summary>
    public List<string?> Arguments { get; } = [];

    public bool IsAsync { get; }

    public int DebounceMs { get; }

    public bool ReturnsResults { get; }

    /// <summary>The end of a sentence that says why it can't run, or null.</summary>
    public string? Problem { get; }

    /// <summary>An override of a rule is reached through the method that it overrides.</summary>
    public static bool IsRule(IMethodSymbol method) =>
        method.HasAttribute(KnownTypes.ValidatesAttribute) && !method.SelfAndOverridden().Skip(1).Any(overridden => overridden.HasAttribute(KnownTypes.ValidatesAttribute));

    private static bool IsResult(ITypeSymbol? type) => type.IsNamed(AnnotationRules.Namespace + ".ValidationResult");

    private static bool IsMessageOrResult(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String || IsResult(type);

    private static ITypeSymbol? ItemTypeOf(ITypeSymbol? type) => type is null or { IsRefLikeType: true } ? null : type.AllInterfaces.Prepend(type).OfType<INamedTypeSymbol>()
        .FirstOrDefault(contract => contract.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0];

    // The generator can't see a selector's property, so to it a nameof of one is no constant.
    private static IEnumerable<(string, Location?)> NamesIn(AttributeData attribute, Compilation compilation)
    {
        if (attribute.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax syntax || !compilation.ContainsSyntaxTree(syntax.SyntaxTree))
        {
            return attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Array, IsNull: false } names] ? names.Values.Select(name => (name.Value as string ?? "", (Location?)null)) : [];
        }

        return (syntax.ArgumentList?.Arguments ?? default).Where(argument => argument.NameEquals is null).SelectMany(argument => Items(argument.Expression)).Select(item => (NameIn(item), (Location?)item.GetLocation()));

        static IEnumerable<ExpressionSyntax> Items(ExpressionSyntax value) => value switch
        {
            CollectionExpressionSyntax list => list.Elements.OfType<ExpressionElementSyntax>().Select(element => element.Expression),
            ArrayCreationExpressionSyntax array => array.Initializer?.Expressions ?? default,
            ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions,
            _ => [value],
        };

        string NameIn(ExpressionSyntax item) => item is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" }, ArgumentList.Arguments: [var named] }
            ? named.GetLastToken().ValueText
            : compilation.GetSemanticModel(item.SyntaxTree).GetConstantValue(item).Value as string ?? "";
    }

    private string? FindProblemOfDeclaration() => Method switch
    {
        { MethodKind: not MethodKind.Ordinary } => "it must be an ordinary method of the store",
        { IsGenericMethod: true } => "it must not have type parameters",
        { RefKind: not RefKind.None } => "it must return its result by value",
        _ when Method.HasAttribute(KnownTypes.ActionAttribute) => "it must not be an action too",
        _ when !_compilation.IsSymbolAccessibleWithin(Method, _store) => $"'{_store.Name}' can't call it, so make it protected",
        _ when DebounceMs < 0 => "DebounceMs must not be negative",
        _ when DebounceMs > 0 && !IsAsync => "DebounceMs applies only to a rule that returns a task",
        _ => null,
    };

    private string? MatchParameters()
    {
        var readable = ValidationRules.Readable(_store, _compilation).ToList();
        foreach (var parameter in Method.Parameters)
        {
            if (IsAsync && parameter is { RefKind: RefKind.None } && parameter.Type.IsNamed(KnownTypes.CancellationToken))
            {
                Arguments.Add(null);
                continue;
            }

            var subject = Properties is [var only] && !Arguments.Contains(only.Name) ? only.Name : null;
            var (name, type) = readable.Where(known => known.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)).Concat(readable.Where(known => known.Name == subject)).FirstOrDefault();
            if (type is null)
            {
                // An unknown property is reported by itself.
                return UnknownProperties.Any() ? null : $"its parameter '{parameter.Name}' must have the name of a property";
            }

            if (parameter.RefKind is not (RefKind.None or RefKind.In) || !_compilation.HasImplicitConversion(type, parameter.Type))
            {
                return $"its parameter '{parameter.Name}' can't take the value of '{name}'";
            }

            Arguments.Add(name);
        }

        return null;
    }
}
