using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Model;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds, in a XAML project, a member that is named like a command's condition but can't be one.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class CommandConditionAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.UnusedCondition,
        "A command ignores its condition",
        "The command '{0}' stays enabled whatever '{1}' says. Make that a bool instance property, or a bool instance method that takes nothing or the action's argument.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        if (XamlProject.Is(start.Compilation))
        {
            start.RegisterSymbolAction(Check, SymbolKind.NamedType);
        }
    });

    private static void Check(SymbolAnalysisContext context)
    {
        var store = (INamedTypeSymbol)context.Symbol;
        var actions = store.IsMarkedStore() ? store.GetMembers().OfType<IMethodSymbol>().Where(ActionRules.IsAction).Where(CommandParser.CanBeCommand) : [];
        foreach (var overloads in actions.GroupBy(action => action.Name))
        {
            if (store.GetMembers(GeneratedNames.Condition(overloads.Key)).FirstOrDefault(member => !member.IsStoreOutput()) is { } condition
                && overloads.All(action => CommandParser.Parse(action, context.Compilation)?.Condition == ConditionKind.None))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, condition.Locations[0], overloads.Key, condition.Name));
            }
        }
    }
}
