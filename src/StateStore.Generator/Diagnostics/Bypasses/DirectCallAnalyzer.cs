using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Diagnostics.Staleness;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds ways to an action's method that don't pass through <c>Actions</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DirectCallAnalyzer() : StoreAnalyzer(DirectCall, BehindContract)
{
    private static readonly DiagnosticDescriptor DirectCall = new(
        DiagnosticIds.DirectActionCall,
        "An action is called directly",
        "Calling '{0}' directly skips middleware, rollback and status. Use '{1}.{0}'.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor BehindContract = new(
        DiagnosticIds.ActionBehindContract,
        "Other code calls an action's method",
        "Calls through '{2}' reach '{0}' directly, skipping middleware, rollback and status. Give '{2}' a method of its own that calls the action through '{1}'.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        context.RegisterOperationAction(CheckUse, OperationKind.Invocation, OperationKind.MethodReference);
        context.RegisterSymbolAction(CheckDeclaration, SymbolKind.Method);
    }

    private static void CheckUse(OperationAnalysisContext context)
    {
        var use = context.Operation;
        var (method, receiver) = use is IInvocationOperation call
            ? (call.TargetMethod, call.Instance)
            : (((IMethodReferenceOperation)use).Method, ((IMethodReferenceOperation)use).Instance);
        if (method.AsAction() is not { } action
            || use.Syntax.SyntaxTree.IsStoreOutput()
            || use.IsInNameOf()
            || (receiver?.Syntax is BaseExpressionSyntax && context.ContainingSymbol.IsOverride && context.ContainingSymbol.Name == method.Name && use.EnclosingOutsideAsync() is null)
            || (use is IInvocationOperation invocation && SelectorEffectAnalyzer.IsDispatchInSelector(invocation, context.ContainingSymbol)))
        {
            return;
        }

        var actions = (receiver?.Type as INamedTypeSymbol ?? action.ContainingType).ActionsName();
        var location = use.NameLocation();

        // Another generator made the call, as [RelayCommand] does, and the user can only change the method.
        if (context.IsGeneratedCode && !location.GetMappedLineSpan().HasMappedPath && action.Locations[0].IsInSource)
        {
            context.ReportDiagnostic(Diagnostic.Create(BehindContract, action.Locations[0], action.Name, actions, Display(CallerOf(context.ContainingSymbol))));
        }
        else
        {
            // Through Actions, a call of the base method from its override would run the override again.
            var callsItself = receiver?.Syntax is BaseExpressionSyntax && context.ContainingSymbol.Name == method.Name;
            context.ReportDiagnostic(Diagnostic.Create(DirectCall, location, callsItself ? null : Replacement(actions), action.Name, actions));
        }
    }

    private static ISymbol CallerOf(ISymbol member) => (member as IMethodSymbol)?.AssociatedSymbol ?? member;

    private static void CheckDeclaration(SymbolAnalysisContext context)
    {
        var method = (IMethodSymbol)context.Symbol;
        if (method.PartialDefinitionPart is null && method.AsAction().Is(method) && Contract(method) is { } contract)
        {
            context.ReportDiagnostic(Diagnostic.Create(BehindContract, method.Locations[0], method.Name, method.ContainingType.ActionsName(), Display(contract)));
        }
    }

    /// <summary>The interface member or ordinary base method whose callers can't tell that they reach an action.</summary>
    private static ISymbol? Contract(IMethodSymbol action) =>
        action.OverriddenMethod is { } overridden && overridden.AsAction() is null
            ? overridden
            : action.ContainingType.AllInterfaces.SelectMany(contract => contract.GetMembers(action.Name))
                .FirstOrDefault(member => action.ContainingType.FindImplementationForInterfaceMember(member).Is(action));
}
