using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using StateStore.Generator;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

/// <summary>
/// Runs the generator and every analyzer over source in which <c>{|ID:text|}</c> marks what is expected.
/// Any other StateStore diagnostic or compiler error fails the test, in generated code too.
/// </summary>
internal sealed class Check : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, EmptyCodeFixProvider, DefaultVerifier>
{
    public static string Usings { get; } = TestCompiler.Compile().SyntaxTrees[0] + "\nglobal using System.Collections.Immutable;";

    public Check(string source)
    {
        // An empty set, so that nothing is downloaded.
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
        TestState.AdditionalReferences.AddRange(TestCompiler.References);
        TestState.Sources.Add(source);
        TestState.Sources.Add(Usings);

        // Most selectors in these tests scan a list, which is beside their point.
        DisabledDiagnostics.Add("STORE401");
    }

    public static Task Diagnostics(string source) => new Check(source).RunAsync();

    /// <summary>Also applies the fixes, one by one and with Fix All, and expects <paramref name="fixedSource"/> each time.</summary>
    public static Task Fix(string source, string fixedSource, CodeFixTestBehaviors behaviors = CodeFixTestBehaviors.None) => new Check(source)
    {
        FixedState = { Sources = { fixedSource, Usings }, MarkupHandling = MarkupMode.Allow },
        CodeFixTestBehaviors = behaviors,
    }.RunAsync();

    public static Task NoFix(string source) => Fix(source, source, CodeFixTestBehaviors.SkipFixAllCheck);

    protected override IEnumerable<Type> GetSourceGenerators() => [typeof(StoreGenerator)];

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Product.Analyzers;

    protected override IEnumerable<CodeFixProvider> GetCodeFixProviders() => Product.Fixes;

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.CSharp14);

    protected override CompilationOptions CreateCompilationOptions() =>
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, nullableContextOptions: NullableContextOptions.Enable);
}
