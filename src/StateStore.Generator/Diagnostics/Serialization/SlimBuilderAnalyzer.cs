using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Finds a store that MVC binds in an app whose builder doesn't run the generated start-up class.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SlimBuilderAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.SlimBuilderWithMvc,
        "MVC is not set up for stores",
        "{0} skips StateStore's set-up, so MVC will run the selectors of '{1}' on input that is not valid, and leave its get-only state out of JSON input. Use CreateBuilder.",
        Categories.Serialization,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        if (start.Compilation.GetTypeByMetadataName("Microsoft.AspNetCore.Mvc.ControllerBase") is { } controller)
        {
            start.RegisterSymbolAction(step => Check(step, controller), SymbolKind.Method);
        }
    });

    private static void Check(SymbolAnalysisContext context, INamedTypeSymbol controller)
    {
        if (context.Symbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public, IsStatic: false } action
            || !action.ContainingType.Bases().Any(controller.Is))
        {
            return;
        }

        var mentions = Mentions.In(context.Compilation);
        foreach (var parameter in action.Parameters)
        {
            if (SerializedProperties.OfStoresIn(parameter.Type, SerializedProperties.IsSeenByJson, SerializedProperties.HasConverter).FirstOrDefault() is { } state
                && RequestInput.SourceOf(parameter, mentions) is not (null or "FromServicesAttribute" or "FromKeyedServicesAttribute")
                && mentions.Of("CreateSlimBuilder").Concat(mentions.Of("CreateEmptyBuilder")).FirstOrDefault() is { } builder
                && !mentions.Of("CreateBuilder").Any(IsOfWebApplication))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, parameter.Locations[0], [builder.GetLocation()], builder.Identifier.ValueText, Display(state.ContainingType)));
            }
        }
    }

    private static bool IsOfWebApplication(SimpleNameSyntax name) => (name.Parent as MemberAccessExpressionSyntax)?.Expression.GetLastToken().ValueText == "WebApplication";
}
