using System.Collections.Immutable;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator;

namespace StateStore.Tests.Shared;

/// <summary>Compiles source as a user's project would: .NET 10, C# 14, nullable on, documentation checked.</summary>
internal static class TestCompiler
{
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using StateStore;
        """;

    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    public static MetadataReference Forms { get; } = MetadataReference.CreateFromFile(typeof(StateStore.Forms.Draft).Assembly.Location);

    public static ImmutableArray<MetadataReference> References { get; } =
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(StoreAttribute).Assembly.Location), Forms];

    /// <summary>A library with one file per source, before any generator has run.</summary>
    public static CSharpCompilation Compile(params string[] sources) => CSharpCompilation.Create(
        "App",
        [Parse(GlobalUsings, "Usings.cs"), .. sources.Select((source, index) => Parse(source, $"Source{index}.cs"))],
        References,
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, allowUnsafe: true, warningLevel: 9999));

    public static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, ParseOptions, path);

    public static GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new StoreGenerator().AsSourceGenerator()],
        parseOptions: ParseOptions,
        driverOptions: new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public static GeneratedProject Generate(params string[] sources) => Generate(Compile(sources));

    public static GeneratedProject Generate(Compilation compilation)
    {
        var driver = CreateDriver().RunGeneratorsAndUpdateCompilation(compilation, out var output, out _);
        return driver.GetRunResult().Results[0].Exception is { } exception
            ? throw new InvalidOperationException("The generator threw.", exception)
            : new GeneratedProject(driver, output);
    }
}
