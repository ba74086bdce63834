using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace StateStore.Generator.Diagnostics;

/// <summary>The set-up that every StateStore analyzer shares.</summary>
internal abstract class StoreAnalyzer(params DiagnosticDescriptor[] rules) : DiagnosticAnalyzer
{
    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(rules);

    public sealed override void Initialize(AnalysisContext context)
    {
        // What users write in a .razor file reaches the compiler as generated code.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        Register(context);
    }

    protected abstract void Register(AnalysisContext context);

    protected static ImmutableDictionary<string, string?> Replacement(string name) =>
        ImmutableDictionary<string, string?>.Empty.Add(DiagnosticIds.Replacement, name);

    /// <summary>A type or member as it reads in a message: short, with its type arguments.</summary>
    protected static string Display(ISymbol symbol) => symbol is ITypeSymbol type
        ? type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)
        : $"{Display(symbol.ContainingType)}.{symbol.Name}";
}
