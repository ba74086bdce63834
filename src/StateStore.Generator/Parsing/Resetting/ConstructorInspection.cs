using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StateStore.Generator.Parsing;

/// <summary>Finds what the constructors of a store do to its state: which properties they plainly assign, and whether they may change anything else.</summary>
internal sealed class ConstructorInspection(INamedTypeSymbol store, UserCode code)
{
    // These change no state, and run the functions they are given only later.
    private static readonly HashSet<string> Subscriptions = ["Watch", "OnAction", "OnChange", "TrackHistory", "Use", "GetMiddleware", "GetScope", "Subscribe"];

    /// <summary>The properties that constructors assign, each with the expressions, or null for one that is part of a tuple.</summary>
    public Dictionary<IPropertySymbol, List<ExpressionSyntax?>> Assigned { get; } = new(SymbolEqualityComparer.Default);

    public bool IsOpaque { get; private set; }

    public static bool CanBeNode(ITypeSymbol type) =>
        UserCode.IsStore(type) || UserCode.IsFromRuntime(type) || type is { SpecialType: SpecialType.System_Object } or { IsValueType: false, TypeKind: TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic };

    public ConstructorInspection Run()
    {
        // The runtime counts assignments, so each way to construct the store must make the same ones, once.
        var ways = store.InstanceConstructors.Select(constructor => Follow(constructor, depth: 0).FindAll(property => property.SetMethod is { IsInitOnly: false })).ToList();
        IsOpaque |= ways.Exists(way => way.Count != ways[0].Count || ways[0].Intersect(way, SymbolEqualityComparer.Default).Count() != way.Count);

        // A class between two stores has no generated half to describe it.
        var between = StoreRules.FindBaseStore(store) is null ? [] : StoreRules.SelfAndPlainBases(store).Skip(1);
        IsOpaque |= between.Any(type => code.SyntaxOf(type) is null || type.InstanceConstructors.Any(MayChangeState));
        return this;
    }

    public bool MayChangeState(IMethodSymbol method) => MayChangeState(method, new(SymbolEqualityComparer.Default));

    private static bool IsDeferred(SyntaxNode node) => node.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Right == node && (node is AnonymousFunctionExpressionSyntax || assignment.IsKind(SyntaxKind.AddAssignmentExpression)),
        ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => IsSubscription(call),
        ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax } => node is AnonymousFunctionExpressionSyntax or ThisExpressionSyntax,
        _ => false,
    };

    private static bool IsSubscription(InvocationExpressionSyntax call) =>
        call.Expression is MemberAccessExpressionSyntax access
        && Subscriptions.Contains(access.Name.Identifier.ValueText)
        && !call.ArgumentList.Arguments.Any(argument => argument.NameColon?.Name.Identifier.Text == "immediately" || argument.Expression.IsKind(SyntaxKind.TrueLiteralExpression));

    private List<IPropertySymbol> Follow(IMethodSymbol constructor, int depth)
    {
        if (code.SyntaxOf(constructor.PartialImplementationPart ?? constructor) is not ConstructorDeclarationSyntax syntax || depth > store.InstanceConstructors.Length)
        {
            return [];
        }

        var chained = syntax.Initializer?.IsKind(SyntaxKind.ThisConstructorInitializer) == true ? code.SymbolOf(syntax.Initializer) as IMethodSymbol : null;
        var assigned = chained is null ? [] : Follow(chained, depth + 1);
        var setsRequired = constructor.HasAttribute(KnownTypes.SetsRequiredMembersAttribute);
        var mayHaveReturned = false;
        foreach (var statement in syntax.Body?.Statements.Cast<SyntaxNode>() ?? syntax.ExpressionBody?.ChildNodes() ?? [])
        {
            var assignments = mayHaveReturned ? [] : PlainAssignments(statement).ToList();
            foreach (var (target, value) in assignments.Concat(AssignmentsOfFixed(statement, assignments)))
            {
                // That assignment is the one that being required stands for.
                var property = StateOf(target)!;
                if (!(setsRequired && property.IsRequired))
                {
                    assigned.Add(property);
                    (Assigned[property] = Assigned.TryGetValue(property, out var values) ? values : []).Add(value);
                }
            }

            IsOpaque |= MayChangeState(statement, new(SymbolEqualityComparer.Default), node => assignments.Exists(plain => plain.Target == node) || IsFixedTarget(node));
            mayHaveReturned |= statement.DescendantNodesAndSelf(node => node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)).Any(node => node is ReturnStatementSyntax);
        }

        return assigned;
    }

    private IEnumerable<(ExpressionSyntax Target, ExpressionSyntax? Value)> PlainAssignments(SyntaxNode statement)
    {
        if (((statement as ExpressionStatementSyntax)?.Expression ?? statement) is not AssignmentExpressionSyntax assignment || !assignment.IsKind(SyntaxKind.SimpleAssignmentExpression))
        {
            return [];
        }

        var values = (assignment.Right as TupleExpressionSyntax)?.Arguments;
        IEnumerable<(ExpressionSyntax Target, ExpressionSyntax? Value)> pairs = assignment.Left is TupleExpressionSyntax tuple
            ? tuple.Arguments.Select((part, index) => (part.Expression, index < values?.Count ? values.Value[index].Expression : null))
            : [(assignment.Left, assignment.Right)];
        return pairs.Where(pair => StateOf(pair.Target) is not null);
    }

    // What only a constructor can set is not counted, so it may be set under a condition.
    private IEnumerable<(ExpressionSyntax Target, ExpressionSyntax? Value)> AssignmentsOfFixed(SyntaxNode statement, List<(ExpressionSyntax Target, ExpressionSyntax? Value)> plain) =>
        statement.DescendantNodes().OfType<ExpressionSyntax>().Where(target => IsFixedTarget(target) && !plain.Exists(known => known.Target == target)).Select(target => (target, (ExpressionSyntax?)null));

    private bool IsFixedTarget(SyntaxNode node) => node is ExpressionSyntax target && UserCode.IsWritten(target) && StateOf(target) is { SetMethod: null or { IsInitOnly: true } };

    private IPropertySymbol? StateOf(ExpressionSyntax target) =>
        (target as SimpleNameSyntax ?? (target as MemberAccessExpressionSyntax)?.Name) is { } name && UserCode.IsOnThis(name) && code.SymbolOf(name) is IPropertySymbol property && UserCode.IsState(property)
            ? property
            : null;

    private bool MayChangeState(IMethodSymbol method, HashSet<ISymbol> followed) => followed.Add(method.OriginalDefinition) && (code.BodyOf(method) is { } body
        ? MayChangeState(body, followed, skip: null)
        : method.IsAbstract || (method.MethodKind != MethodKind.PropertyGet && code.SyntaxOf(method.ContainingType) is null && UserCode.IsStore(method.ContainingType)));

    private bool MayChangeState(SyntaxNode body, HashSet<ISymbol> followed, Func<SyntaxNode, bool>? skip) =>
        UserCode.NodesIn(body, node => IsDeferred(node) || skip?.Invoke(node) == true).Any(node => node switch
        {
            ThisExpressionSyntax => node.Parent is ArgumentSyntax { Parent: ArgumentListSyntax },
            SimpleNameSyntax name when UserCode.IsOnThis(name) => MayChangeState(name, followed),
            _ => false,
        });

    private bool MayChangeState(SimpleNameSyntax name, HashSet<ISymbol> followed)
    {
        var whole = UserCode.Whole(name);
        return code.SymbolOf(name) switch
        {
            IPropertySymbol property when UserCode.IsState(property) => UserCode.IsWritten(whole) || (CanBeNode(property.Type) && !IsOnlyObserved(whole)),
            IPropertySymbol { IsStatic: false } property => property.Type.Name.EndsWith("Actions", StringComparison.Ordinal)
                || ((UserCode.IsWritten(whole) ? property.SetMethod : property.GetMethod) is { } accessor && MayChangeState(accessor, followed)),
            _ when whole.Parent is InvocationExpressionSyntax call && IsSubscription(call) => false,
            IMethodSymbol { IsExtensionMethod: true } => true,
            IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary } method => (!store.IsSealed && (method.IsVirtual || method.IsOverride) && UserCode.IsStore(method.ContainingType)) || MayChangeState(method, followed),

            // Actions, or an extension method of IStore.
            null => name.Parent is not NameColonSyntax && !name.IsVar && !code.MayBeSelector(name),
            _ => false,
        };
    }

    private bool IsOnlyObserved(ExpressionSyntax child) => child.Parent is MemberAccessExpressionSyntax access && code.SymbolOf(access) switch
    {
        _ when access.Parent is InvocationExpressionSyntax call && IsSubscription(call) => true,
        IEventSymbol => true,
        IPropertySymbol property => !UserCode.IsWritten(access) && (property.Type.IsValueType || property.Type.SpecialType == SpecialType.System_String),
        IMethodSymbol method => PureCalls.IsPure(method) && method.ReturnType.IsValueType,
        _ => false,
    };
}
