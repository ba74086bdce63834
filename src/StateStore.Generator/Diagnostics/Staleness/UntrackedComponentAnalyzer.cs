using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds Blazor components that show state in an app where nothing renders them again when it changes.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UntrackedComponentAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.UntrackedComponent,
        "A component shows state that it doesn't follow",
        "'{0}' shows '{1}' but won't render again when that changes. Call AddStateStore(options => options.TrackAllComponents()), or add @inherits StoreComponent.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        if (BlazorApp.Of(start.Compilation) is { } app)
        {
            start.RegisterOperationBlockAction(block => Check(block, app));
        }
    });

    private static void Check(OperationBlockAnalysisContext context, BlazorApp app)
    {
        if (context.OwningSymbol is not IMethodSymbol { Name: "BuildRenderTree", IsOverride: true, ContainingType: var component } || IsTracking(component))
        {
            return;
        }

        var read = context.OperationBlocks.SelectMany(block => block.Descendants()).FirstOrDefault(operation => operation.ReadsState() && IsPartOfOwnRender(operation));
        if (read is not null && app.LeavesComponentsUntracked && !RendersByHand(component, context.CancellationToken))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, read.NameLocation(), component.Name, read.ShortName()));
        }
    }

    private static bool IsTracking(ITypeSymbol? component) =>
        component is INamedTypeSymbol named && named.SelfAndBases().Any(type => type.IsNamed("StateStore.Blazor.StoreComponent") || type.IsNamed("StateStore.Blazor.Observe"));

    // An event handler is no part of a render, and a tracking child follows what its content reads.
    private static bool IsPartOfOwnRender(IOperation read) => !read.IsInNameOf() && read.Ancestors().OfType<IAnonymousFunctionOperation>().All(lambda =>
        lambda.PassedTo()?.IsLinq() == true || (lambda.Parent?.Type?.Name == "RenderFragment" && !IsTracking(ComponentGiven(lambda))));

    /// <summary>The component that was opened last before the statement with the lambda.</summary>
    private static ITypeSymbol? ComponentGiven(IOperation lambda) => lambda.Ancestors().OfType<IBlockOperation>().FirstOrDefault()?.Operations
        .TakeWhile(statement => statement.Syntax.Span.End <= lambda.Syntax.SpanStart)
        .Select(statement => (statement as IExpressionStatementOperation)?.Operation as IInvocationOperation)
        .LastOrDefault(call => call?.TargetMethod.Name == "OpenComponent")?.TargetMethod.TypeArguments.FirstOrDefault();

    private static bool RendersByHand(INamedTypeSymbol component, CancellationToken cancellation) => component.SelfAndBases().Any(type => type.DeclaringSyntaxReferences.IsEmpty
        ? !type.IsFromFramework()
        : type.DeclaringSyntaxReferences.Any(part => part.GetSyntax(cancellation).DescendantTokens().Any(token => token.ValueText == "StateHasChanged")));
}
