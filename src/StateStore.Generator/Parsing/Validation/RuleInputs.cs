using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>
/// Finds the state that an async rule's code names. Tracking its reads would end at the first await, and would take in
/// whatever the services that it calls happen to read.
/// </summary>
internal sealed class RuleInputs(INamedTypeSymbol store, UserCode code)
{
    private const string Everything = "this";

    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    /// <returns>Expressions inside the store.</returns>
    public IEnumerable<string> Of(IMethodSymbol method)
    {
        method = UserCode.Dispatch(method, store);
        if (!_followed.Add(method.OriginalDefinition))
        {
            return [];
        }

        // An override may read anything, and so may code that can't be seen.
        var canBeOverridden = !store.IsSealed && method is { IsSealed: false } and ({ IsVirtual: true } or { IsOverride: true });
        return code.BodyOf(method) is { } body && !canBeOverridden ? [.. UserCode.NodesIn(body).SelectMany(InputsAt)] : method.IsStatic ? [] : [Everything];
    }

    private static bool IsSelector(ITypeSymbol type, string name, out ITypeSymbol? result) => (result = (type as INamedTypeSymbol)?.SelfAndBases()
        .SelectMany(next => next.GetMembers("Get" + name)).OfType<IMethodSymbol>().FirstOrDefault(method => SelectorRules.IsSelector(method) && SelectorRules.BecomesProperty(method))?.ReturnType) is not null;

    // The store's own Validation, Actions and the like are no inputs.
    private static bool IsTracked(IPropertySymbol property) => UserCode.IsState(property)
        || (property.SetMethod is null && UserCode.IsStore(property.ContainingType) && property.Type.Name != "StoreValidation" && !FacadeKind.All.Any(kind => property.Type.Name.EndsWith(kind.DefaultName, StringComparison.Ordinal)));

    private IEnumerable<string> InputsAt(SyntaxNode node) => node switch
    {
        ThisExpressionSyntax { Parent: not MemberAccessExpressionSyntax } => [Everything],
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax, Name: { Identifier.Text: not ("GetScope" or "OutsideAsync") } name } }
            when code.SymbolOf(name) is null or IMethodSymbol { IsExtensionMethod: true } => [Everything],
        SimpleNameSyntax name when code.SymbolOf(name) is IMethodSymbol { MethodKind: MethodKind.Ordinary, IsStatic: false } method && UserCode.IsOnThis(name) =>
            method.ContainingType.SpecialType == SpecialType.System_Object ? [] : Of(method),
        SimpleNameSyntax name when code.SymbolOf(name) is null && UserCode.IsOnThis(name) && UserCode.Whole(name).Parent is InvocationExpressionSyntax && code.MayBeSelector(name) => [Everything],
        IdentifierNameSyntax name when PathFrom(name) is { } path => [path],
        _ => [],
    };

    /// <summary>The fields and properties that are read one after another from this name on, if state is among them.</summary>
    private string? PathFrom(IdentifierNameSyntax first)
    {
        var (symbol, identifier) = (code.SymbolOf(first), CSharpText.Identifier(first.Identifier.ValueText));
        var (path, type, isTracked) = symbol switch
        {
            IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor } parameter
                when SymbolEqualityComparer.Default.Equals(constructor.ContainingType, store) => (identifier, parameter.Type, false),
            IFieldSymbol or IPropertySymbol when symbol.IsStatic && CanName(symbol) => ($"{symbol.ContainingType.ToCode()}.{identifier}", TypeOf(symbol), false),
            IFieldSymbol or IPropertySymbol when !symbol.IsStatic && UserCode.IsOnThis(first) && CanName(symbol) => ("this." + identifier, TypeOf(symbol), symbol is IPropertySymbol property && IsTracked(property)),
            null when UserCode.IsOnThis(first) && IsSelector(store, first.Identifier.ValueText, out var result) => ("this." + identifier, result, true),
            _ => (null, null, false),
        };

        var whole = UserCode.Whole(first);
        for (; type is not null && NextAfter(whole) is { } next; whole = UserCode.Whole(next))
        {
            var member = code.SymbolOf(next);
            if (member is IFieldSymbol or IPropertySymbol && CanName(member) && !member.ContainingType.IsValueType)
            {
                (type, isTracked) = (TypeOf(member), isTracked || (member is IPropertySymbol property && IsTracked(property)));
            }
            else if (member is null && IsSelector(type, next.Identifier.ValueText, out var result))
            {
                (type, isTracked) = (result, true);
            }
            else
            {
                break;
            }

            path += "." + CSharpText.Identifier(next.Identifier.ValueText);
        }

        return isTracked && !UserCode.IsWritten(whole) ? path : null;

        static ITypeSymbol? TypeOf(ISymbol member) => (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type;
    }

    private static IdentifierNameSyntax? NextAfter(ExpressionSyntax value) => value.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Expression == value => access.Name as IdentifierNameSyntax,
        ConditionalAccessExpressionSyntax access when access.Expression == value => access.WhenNotNull.GetFirstToken().Parent is MemberBindingExpressionSyntax binding ? binding.Name as IdentifierNameSyntax : null,
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "!" } forgiven => NextAfter(forgiven),
        _ => null,
    };

    private bool CanName(ISymbol member) =>
        member is not IPropertySymbol { GetMethod: null } && member.ContainingType is { IsAnonymousType: false, IsExtension: false } owner && TypeRules.IsNameable(owner)
        && code.Compilation.IsSymbolAccessibleWithin((member as IPropertySymbol)?.GetMethod ?? member, store)
        && TypeRules.IsStorable((member as IPropertySymbol)?.Type ?? ((IFieldSymbol)member).Type);
}
