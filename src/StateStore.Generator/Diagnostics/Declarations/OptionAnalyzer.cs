using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Model;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Checks the options of <c>[Action]</c> and <c>[Store]</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class OptionAnalyzer() : StoreAnalyzer(DoesNotApply, Invalid)
{
    private static readonly DiagnosticDescriptor DoesNotApply = new(
        DiagnosticIds.OptionDoesNotApply,
        "An option applies only to async actions",
        "'{0}' does nothing on the synchronous action '{1}'. Remove it, or return a Task.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Invalid = new(
        DiagnosticIds.InvalidOption,
        "An option's value can't be used",
        "'{0}' can't be used as given. {1}.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        context.RegisterSymbolAction(CheckAction, SymbolKind.Method);
        context.RegisterSymbolAction(CheckStore, SymbolKind.NamedType);
    }

    private static void CheckAction(SymbolAnalysisContext context)
    {
        if (context.Symbol is not IMethodSymbol { PartialDefinitionPart: null } action || !action.AsAction().Is(action))
        {
            return;
        }

        foreach (var (name, value, location) in Options(action, KnownTypes.ActionAttribute))
        {
            if (name is "Concurrency" or "DebounceMs" or "TimeoutMs" && !ActionRules.IsAsync(action))
            {
                context.ReportDiagnostic(Diagnostic.Create(DoesNotApply, location, name, action.Name));
            }
            else if (Remedy(action, name, value) is { } remedy)
            {
                context.ReportDiagnostic(Diagnostic.Create(Invalid, location, name, remedy));
            }
        }
    }

    private static string? Remedy(IMethodSymbol action, string option, TypedConstant value) => (option, value.Value) switch
    {
        ("DebounceMs" or "TimeoutMs", < 0) => "Give a positive number of milliseconds, or leave it out",
        ("Initializer", true) when action.IsGenericMethod => "An initializer is run without type arguments, so remove the action's type parameters",
        ("Initializer", true) when action.Parameters.FirstOrDefault(p => p is { IsOptional: false, IsParams: false } && !p.Is(ActionRules.FindToken(action))) is { } required =>
            $"An initializer is run without arguments, so remove '{required.Name}' or give it a default value",
        _ when value is { Kind: TypedConstantKind.Enum, Type: { } choices } && !choices.GetMembers().OfType<IFieldSymbol>().Any(choice => Equals(choice.ConstantValue, value.Value)) =>
            $"Give one of the named values of {choices.Name}",
        _ => null,
    };

    private static void CheckStore(SymbolAnalysisContext context)
    {
        foreach (var (name, value, location) in Options(context.Symbol, KnownTypes.StoreAttribute))
        {
            if ((name == ValidationRules.RenameOption || FacadeKind.All.Any(kind => kind.RenameOption == name)) && value.Value is string text && !SyntaxFacts.IsValidIdentifier(text))
            {
                context.ReportDiagnostic(Diagnostic.Create(Invalid, location, name, "It names a property, so give a C# identifier"));
            }
        }
    }

    private static IEnumerable<(string Name, TypedConstant Value, Location Location)> Options(ISymbol symbol, string attributeName) =>
        symbol.FindAttribute(attributeName) is { NamedArguments.IsEmpty: false } attribute
        && attribute.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax { ArgumentList.Arguments: var written }
            ? from option in attribute.NamedArguments
              from argument in written.Where(argument => argument.NameEquals?.Name.Identifier.ValueText == option.Key).Take(1)
              where option.Value.Kind != TypedConstantKind.Error
              select (option.Key, option.Value, argument.GetLocation())
            : [];
}
