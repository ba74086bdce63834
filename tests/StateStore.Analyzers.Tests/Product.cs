using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace StateStore.Analyzers.Tests;

/// <summary>The analyzers and fixes, found by their attributes as a compiler or an IDE finds them.</summary>
internal static class Product
{
    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
        [.. Marked<DiagnosticAnalyzerAttribute>("StateStore.Generator").Select(Activator.CreateInstance).Cast<DiagnosticAnalyzer>()];

    public static ImmutableArray<CodeFixProvider> Fixes { get; } =
        [.. Marked<ExportCodeFixProviderAttribute>("StateStore.CodeFixes").Select(Activator.CreateInstance).Cast<CodeFixProvider>()];

    /// <summary>What the analyzers report, with any exception they throw as the diagnostic AD0001.</summary>
    public static Task<ImmutableArray<Diagnostic>> AnalyzeAsync(Compilation compilation, bool suggestsViews = false) => compilation
        .WithOptions(compilation.Options.WithSpecificDiagnosticOptions([new("STORE401", suggestsViews ? ReportDiagnostic.Default : ReportDiagnostic.Suppress)]))
        .WithAnalyzers(Analyzers)
        .GetAnalyzerDiagnosticsAsync();

    private static IEnumerable<Type> Marked<TAttribute>(string assembly) =>
        Assembly.Load(assembly).GetTypes().Where(type => type.IsDefined(typeof(TAttribute), inherit: false));
}
