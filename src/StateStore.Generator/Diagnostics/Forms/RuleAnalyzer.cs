using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Forms;

/// <summary>Finds the rules of a validated store that could not run, or that nothing would run.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class RuleAnalyzer() : StoreAnalyzer(CannotRun, UnknownProperty)
{
    private static readonly DiagnosticDescriptor CannotRun = new(
        DiagnosticIds.RuleCannotRun,
        "A validation rule can't run",
        "{0} can't run: {1}",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor UnknownProperty = new(
        DiagnosticIds.UnknownProperty,
        "A rule names an unknown property",
        "'{0}' has no property '{1}' that a rule can read. Name one of its instance properties, or none for the store as a whole.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.NamedType);

    private static void Check(SymbolAnalysisContext context)
    {
        var store = (INamedTypeSymbol)context.Symbol;
        if (!store.IsMarkedStore() || !ValidationRules.IsValidated(store) || !StoreRules.IsValid(store))
        {
            return;
        }

        foreach (var type in ValidationRules.Covered(store))
        {
            CheckAttributes(context, type, store);
            foreach (var member in type.GetMembers().Where(member => member is { IsImplicitlyDeclared: false } and not INamedTypeSymbol && !member.IsStoreOutput()))
            {
                CheckAttributes(context, member, store);
                if (member is IMethodSymbol method && RuleSignature.IsRule(method))
                {
                    CheckMethod(context, new(method, store, context.Compilation), store);
                }
            }
        }
    }

    private static void CheckMethod(SymbolAnalysisContext context, RuleSignature rule, INamedTypeSymbol store)
    {
        var place = rule.Method.ContainingType.Is(store) ? rule.Method.Locations[0] : store.Locations[0];
        foreach (var (name, location) in rule.UnknownProperties)
        {
            context.ReportDiagnostic(Diagnostic.Create(UnknownProperty, location ?? place, store.Name, name));
        }

        if (rule.Problem is { } problem && !rule.Method.ReturnType.HasUnknownPart())
        {
            context.ReportDiagnostic(Diagnostic.Create(CannotRun, place, $"The rule '{rule.Method.Name}'", problem));
        }
    }

    private static void CheckAttributes(SymbolAnalysisContext context, ISymbol owner, INamedTypeSymbol store)
    {
        var isOwn = owner.Is(store) || owner.ContainingType.Is(store);
        var parameters = owner is IMethodSymbol method && ActionRules.IsAction(method) ? method.Parameters : [];
        foreach (var (target, attribute) in parameters.Prepend<ISymbol>(owner).SelectMany(target => target.GetAttributes().Select(attribute => (target, attribute))))
        {
            if (FindProblem(attribute, target, isOwn, store, context.Compilation) is { } problem)
            {
                var place = (isOwn ? attribute.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken).GetLocation() : null) ?? store.Locations[0];
                context.ReportDiagnostic(Diagnostic.Create(CannotRun, place, $"[{attribute.AttributeClass!.Name.Replace("Attribute", "")}] on '{target.Name}'", problem));
            }
        }
    }

    private static string? FindProblem(AttributeData attribute, ISymbol target, bool isOwn, INamedTypeSymbol store, Compilation compilation)
    {
        if (AnnotationRules.BuiltInName(attribute) == "Display")
        {
            return (AnnotationRules.Option(attribute, "ResourceType"), AnnotationRules.Option(attribute, "Name")) is (ITypeSymbol { TypeKind: not TypeKind.Error } resources, string name)
                && AnnotationRules.FindResource(resources, name) is null
                ? $"'{resources.Name}' has no static string property '{name}'"
                : null;
        }

        if (!AnnotationRules.IsValidation(attribute) || attribute.AttributeConstructor is null)
        {
            return null;
        }

        var valueType = target as INamedTypeSymbol ?? (target is IPropertySymbol property && ValidationRules.CanRead(property, store, compilation) ? property.Type : null);
        return valueType is null ? (isOwn ? "it applies only to the class and to instance properties with a getter" : null)
            : !AnnotationRules.CanConstruct(attribute, store, compilation) ? $"generated code in '{store.Name}' can't name its class or its arguments"
            : AnnotationRules.FindProblem(attribute, valueType, store, compilation);
    }
}
