using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>
/// Looks into the bodies of the user's members. It goes by syntax and symbols, not by operations: the generator can't see its own output,
/// so correct code that names a selector or <c>Actions</c> doesn't bind.
/// </summary>
internal sealed class UserCode(Compilation compilation, CancellationToken cancellationToken)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];

    public Compilation Compilation => compilation;

    /// <summary>Whether it is a store or derives from one.</summary>
    public static bool IsStore(ITypeSymbol? type) => type is INamedTypeSymbol named && named.SelfAndBases().Any(next => next.HasAttribute(KnownTypes.StoreAttribute));

    public static bool IsFromRuntime(ISymbol symbol) => symbol.ContainingNamespace is { Name: "StateStore", ContainingNamespace.IsGlobalNamespace: true };

    /// <summary>Whether the shape of the compiled store that declares the member has a descriptor of this name.</summary>
    public static bool HasDescriptor(ISymbol member, string name) => member.ContainingType.GetTypeMembers(GeneratedNames.Shape).Any(shape => !shape.GetMembers(name).IsEmpty);

    public static bool IsState(IPropertySymbol property) => property.ContainingType.HasAttribute(KnownTypes.StoreAttribute)
        && ((StateRules.NeedsImplementation(property.OriginalDefinition) && StateRules.IsValidState(property)) || HasDescriptor(property, GeneratedNames.StateDescriptor(property.Name)));

    /// <summary>The name with what it is a member of, as in <c>a.b</c> for <c>b</c>.</summary>
    public static ExpressionSyntax Whole(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => access,
        MemberBindingExpressionSyntax binding => binding,
        _ => name,
    };

    /// <summary>Whether the name is that of a member of <c>this</c>, if of any member.</summary>
    public static bool IsOnThis(SimpleNameSyntax name) => Whole(name) switch
    {
        MemberAccessExpressionSyntax access => access.Expression is ThisExpressionSyntax or BaseExpressionSyntax,
        var whole => whole == name && !IsInitialized(name),
    };

    /// <summary>Whether it is the left side in an object or <c>with</c> initializer.</summary>
    public static bool IsInitialized(ExpressionSyntax target) => target.Parent is AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax list } assignment
        && assignment.Left == target
        && list.Kind() is SyntaxKind.ObjectInitializerExpression or SyntaxKind.WithInitializerExpression;

    public static bool IsWritten(ExpressionSyntax target) => target.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == target,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsWritten(tuple),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
        ParenthesizedExpressionSyntax outer => IsWritten(outer),
        RefExpressionSyntax => true,
        var parent => parent?.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression,
    };

    /// <summary>What the code runs, which leaves out the argument of <c>nameof</c>.</summary>
    public static IEnumerable<SyntaxNode> NodesIn(SyntaxNode body, Func<SyntaxNode, bool>? skip = null)
    {
        return body.DescendantNodesAndSelf(Runs).Where(Runs);

        bool Runs(SyntaxNode node) => node is not InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } && skip?.Invoke(node) != true;
    }

    /// <summary>The method that a virtual call reaches on an instance of the class.</summary>
    public static IMethodSymbol Dispatch(IMethodSymbol method, INamedTypeSymbol type) => method is { IsVirtual: false, IsAbstract: false, IsOverride: false }
        ? method
        : type.SelfAndBases().SelectMany(next => next.GetMembers(method.Name)).OfType<IMethodSymbol>().FirstOrDefault(candidate =>
            candidate.SelfAndOverridden().Any(overridden => SymbolEqualityComparer.Default.Equals(overridden.OriginalDefinition, method.OriginalDefinition))) ?? method;

    /// <summary>Null for a member of another assembly.</summary>
    public SyntaxNode? SyntaxOf(ISymbol symbol) =>
        SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, compilation.Assembly) ? symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellationToken) : null;

    public SyntaxNode? BodyOf(IMethodSymbol method) => SyntaxOf(method.OriginalDefinition.PartialImplementationPart ?? method) switch
    {
        BaseMethodDeclarationSyntax declaration => (SyntaxNode?)declaration.Body ?? declaration.ExpressionBody,
        AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
        var other => other as ArrowExpressionClauseSyntax,
    };

    public SemanticModel ModelOf(SyntaxNode node) =>
        _models.TryGetValue(node.SyntaxTree, out var model) ? model : _models[node.SyntaxTree] = compilation.GetSemanticModel(node.SyntaxTree);

    /// <summary>What it refers to, or most likely does if an argument doesn't bind.</summary>
    public ISymbol? SymbolOf(SyntaxNode node) => ModelOf(node).GetSymbolInfo(node, cancellationToken) is var info ? info.Symbol ?? info.CandidateSymbols.FirstOrDefault() : null;

    /// <summary>Whether a name that doesn't bind is one that the generator will give to a selector.</summary>
    public bool MayBeSelector(SimpleNameSyntax name) =>
        compilation.GetSymbolsWithName("Get" + name.Identifier.ValueText, SymbolFilter.Member, cancellationToken).OfType<IMethodSymbol>().Any(SelectorRules.IsSelector);
}
