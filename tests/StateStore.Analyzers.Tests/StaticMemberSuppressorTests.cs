using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

public class StaticMemberSuppressorTests
{
    [Fact]
    public async Task Only_ordinary_methods_are_advised_to_be_static()
    {
        var project = TestCompiler.Generate("""
            [Store] partial class Cart
            {
                [Action] void Clear() { }
                [Selector] int GetTotal() => 0;
                [Selector] public partial int Tax { get; }
                int GetTax() => 0;
                int GetOther() => 0;
            }
            """);

        var advice = await project.Compilation.WithAnalyzers(Product.Analyzers.Add(new AdviseStatic())).GetAnalyzerDiagnosticsAsync();

        Assert.Equal("GetOther", Assert.Single(advice).GetMessage(formatProvider: null));
    }

#pragma warning disable RS1001, RS1029, RS2008 // It stands in for the SDK's CA1822 and is never loaded by a compiler.
    private sealed class AdviseStatic : DiagnosticAnalyzer
    {
        private static readonly DiagnosticDescriptor Rule = new("CA1822", "Static", "{0}", "Performance", DiagnosticSeverity.Warning, isEnabledByDefault: true);

        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

        public override void Initialize(AnalysisContext context)
        {
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
            context.EnableConcurrentExecution();
            context.RegisterSyntaxNodeAction(
                method => method.ReportDiagnostic(Diagnostic.Create(Rule, method.ContainingSymbol!.Locations[0], method.ContainingSymbol.Name)),
                SyntaxKind.MethodDeclaration);
        }
    }
#pragma warning restore RS1001, RS1029, RS2008
}
