using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Copies the expression that gives a property its first value, so that a reset can evaluate it again.</summary>
internal static class InitializerParser
{
    /// <summary>Null if a static method in another file can't evaluate it, or has no need to.</summary>
    public static InitializerModel? Parse(ExpressionSyntax value, IPropertySymbol property, UserCode code)
    {
        var store = property.ContainingType;
        var parameters = ParametersIn(value, code).ToList();
        if (!IsSound(value, property, code)
            || value.DescendantNodesAndSelf().Any(node => !CanMove(node, value, code))
            || !parameters.All(parameter => CanKeep(parameter, value))
            || (parameters.Count > 0 && Bare(value) is IdentifierNameSyntax)
            || StoreRules.IsNameTaken(store, GeneratedNames.Initializer(property.Name))
            || StoreRules.IsNameTaken(store, GeneratedNames.Arguments))
        {
            return null;
        }

        var text = value.ContainsDirectives ? value.ReplaceTrivia(value.DescendantTrivia().Where(IsConditional), (_, _) => default).ToString() : value.ToString();
        text = value is InitializerExpressionSyntax ? $"new {property.Type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToCode()} {text}" : text;
        var arguments = parameters.Select(parameter => new ArgumentModel(CSharpText.Identifier(parameter.Name), parameter.Type.ToCode())).ToEquatableArray();
        return new(text, arguments, value.DescendantNodesAndSelf().Any(node => node is SimpleNameSyntax) ? ContextOf(value, code) : null);

        static bool IsConditional(SyntaxTrivia trivia) => trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia);
    }

    /// <summary>Whether the value is made for the store, and whether it is a store that can reset itself.</summary>
    public static ResetTraits OriginOf(ExpressionSyntax value, IPropertySymbol property, UserCode code) => Bare(value) switch
    {
        _ when !ConstructorInspection.CanBeNode(property.Type) => ResetTraits.None,
        IdentifierNameSyntax name when code.SymbolOf(name) is ILocalSymbol => ResetTraits.Own,
        IdentifierNameSyntax or MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax or ElementAccessExpressionSyntax or LiteralExpressionSyntax or ThisExpressionSyntax => ResetTraits.None,
        BaseObjectCreationExpressionSyntax { Initializer: null } creation when UserCode.IsStore(creation is ObjectCreationExpressionSyntax named ? code.SymbolOf(named.Type) as ITypeSymbol : property.Type)
            && creation.ArgumentList?.Arguments.All(argument => IsUnchanging(argument.Expression)) != false => ResetTraits.Own | ResetTraits.Nested,
        _ => ResetTraits.Own,
    };

    // A nested store remembers its arguments, which is as good as evaluating these again.
    private static bool IsUnchanging(ExpressionSyntax argument) => Bare(argument) is IdentifierNameSyntax or LiteralExpressionSyntax or ThisExpressionSyntax;

    private static ExpressionSyntax Bare(ExpressionSyntax value) => value switch
    {
        ParenthesizedExpressionSyntax outer => Bare(outer.Expression),
        CastExpressionSyntax cast => Bare(cast.Expression),
        PostfixUnaryExpressionSyntax forgiven when forgiven.IsKind(SyntaxKind.SuppressNullableWarningExpression) => Bare(forgiven.Operand),
        BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded => Bare(guarded.Left),
        _ => value,
    };

    private static IEnumerable<IParameterSymbol> ParametersIn(ExpressionSyntax value, UserCode code) => value.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        .Where(name => name.Parent is not NameColonSyntax)
        .Select(code.SymbolOf).OfType<IParameterSymbol>()
        .Where(parameter => parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor })
        .Distinct<IParameterSymbol>(SymbolEqualityComparer.Default);

    // Only those of a primary constructor are within reach of generated code.
    private static bool CanKeep(IParameterSymbol parameter, ExpressionSyntax value) =>
        value.Parent is EqualsValueClauseSyntax && MethodRules.IsSupported(parameter) && TypeRules.IsNameable(parameter.Type) && !ObsoleteRules.IsForbidden(parameter.Type, parameter.ContainingType);

    // An error must be reported once, where the user made it.
    private static bool IsSound(ExpressionSyntax value, IPropertySymbol property, UserCode code) =>
        !value.ContainsDiagnostics
        && !property.HasAttribute(KnownTypes.ObsoleteAttribute)
        && !value.Ancestors().OfType<MemberDeclarationSyntax>().Any(outer => outer.Modifiers.Any(SyntaxKind.UnsafeKeyword))
        && (value.Parent is EqualsValueClauseSyntax clause ? Binds(clause, code) : Converts(value, property.Type, code));

    private static bool Binds(EqualsValueClauseSyntax initializer, UserCode code) => code.ModelOf(initializer).GetOperation(initializer)?.DescendantsAndSelf().Any(part =>
        part.Kind == OperationKind.Invalid
        || part.Type?.TypeKind == TypeKind.Error
        || (part is IConversionOperation { Conversion.Exists: false } conversion && !UserCode.IsStore(conversion.Operand.Type))) == false;

    // An assignment to a get-only property doesn't bind as a whole until the generator has given it a field.
    private static bool Converts(ExpressionSyntax value, ITypeSymbol type, UserCode code) =>
        code.ModelOf(value).ClassifyConversion(value, type).IsImplicit && value.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().All(name => code.SymbolOf(name) is not null);

    private static bool CanMove(SyntaxNode node, ExpressionSyntax value, UserCode code) => node switch
    {
        ThisExpressionSyntax or BaseExpressionSyntax or FieldExpressionSyntax => false,
        SimpleNameSyntax name => code.SymbolOf(name) switch
        {
            null => true,
            ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction } => code.SyntaxOf(code.SymbolOf(name)!) is { } declaration && value.Span.Contains(declaration.Span),
            { IsStatic: false, Kind: SymbolKind.Field or SymbolKind.Property or SymbolKind.Method or SymbolKind.Event } when value.Parent is not EqualsValueClauseSyntax && UserCode.IsOnThis(name) => false,
            var symbol => (symbol as INamedTypeSymbol ?? symbol.ContainingType)?.SelfAndContainers().Any(type => type.IsFileLocal) != true,
        },
        _ => true,
    };

    private static EquatableArray<NamespaceModel> ContextOf(ExpressionSyntax value, UserCode code)
    {
        var file = (CompilationUnitSyntax)value.SyntaxTree.GetRoot();
        return value.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse()
            .Select(space => new NamespaceModel(space.Name.ToString(), Directives(space.Externs, space.Usings)))
            .Prepend(new(null, Directives(file.Externs, file.Usings)))
            .ToEquatableArray();

        // The expression binds without those that don't.
        EquatableArray<string> Directives(SyntaxList<ExternAliasDirectiveSyntax> externs, SyntaxList<UsingDirectiveSyntax> usings) => externs
            .Concat<SyntaxNode>(usings.Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None) && code.SymbolOf(directive.NamespaceOrType) is { } target && (target is not ITypeSymbol type || TypeRules.IsNameable(type))))
            .Select(directive => directive.ToString())
            .ToEquatableArray();
    }
}
