using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StateStore.Architecture.Tests;

/// <summary>One place in a source file that uses a type or member of the runtime. Comments don't count.</summary>
internal sealed record Use(SyntaxNode Place, ISymbol Symbol)
{
    public static List<Use> InRuntime { get; } = [.. In(Libraries.Runtime, Libraries.SourcesOf(Libraries.Runtime))];

    public static List<Use> InPackages { get; } = [.. Libraries.Packages.SelectMany(package => In(package, Libraries.SourcesOf(package)))];

    public bool IsOfPublicApi => IsPublic(Symbol);

    public string File => Place.SyntaxTree.FilePath;

    public string Name => Symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);

    public static IEnumerable<Use> In(Compilation library, IEnumerable<SyntaxTree> files) =>
        from file in files
        let model = library.GetSemanticModel(file)
        from node in file.GetRoot().DescendantNodes()
        from symbol in SymbolsAt(node, model)
        where symbol is INamedTypeSymbol { IsAnonymousType: false } or IFieldSymbol or IPropertySymbol or IEventSymbol or IMethodSymbol { MethodKind: not MethodKind.LocalFunction }
            && symbol.ContainingAssembly?.Name == "StateStore.Runtime" && symbol.ContainingType?.IsAnonymousType != true
        select new Use(node, ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition);

    public override string ToString() => $"{File}({Place.GetLocation().GetLineSpan().StartLinePosition.Line + 1}) uses {Name}";

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null || (symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal && IsPublic(symbol.ContainingType));

    private static ISymbol?[] SymbolsAt(SyntaxNode node, SemanticModel model) => node switch
    {
        IdentifierNameSyntax { IsVar: true } => [],
        SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax =>
            [model.GetSymbolInfo(node).Symbol],

        // An override needs what it overrides, and a partial method runs its body from wherever that is.
        MethodDeclarationSyntax method when model.GetDeclaredSymbol(method) is IMethodSymbol declared => [declared.OverriddenMethod, declared.PartialImplementationPart],
        PropertyDeclarationSyntax property when model.GetDeclaredSymbol(property) is IPropertySymbol declared => [declared.OverriddenProperty, declared.PartialImplementationPart],
        _ => [],
    };
}
