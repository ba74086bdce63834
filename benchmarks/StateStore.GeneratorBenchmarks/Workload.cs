using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StateStore.GeneratorBenchmarks;

/// <summary>A project of 500 classes with 10 observable properties each, one class to a file, and the generator that completes it.</summary>
internal sealed class Workload
{
    private const int Classes = 500;
    private const int Properties = 10;

    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14);
    private static readonly string[] Types = ["int", "string?", "bool", "decimal", "System.DateTime"];

    private readonly IIncrementalGenerator _generator;
    private readonly CSharpCompilation _project;
    private readonly SyntaxTree _editedFile;
    private readonly GeneratorDriver _warm;

    /// <param name="generator">The generator under test.</param>
    /// <param name="library">A type from the library that the generated code calls.</param>
    /// <param name="classHeader">The class declaration, with <c>NAME</c> for its name.</param>
    /// <param name="propertyAttribute">What each property must be marked with.</param>
    public Workload(IIncrementalGenerator generator, Type library, string classHeader, string propertyAttribute)
    {
        SyntaxTree File(int index, int properties) => CSharpSyntaxTree.ParseText(
            $$"""
            using {{library.Namespace}};
            namespace App;
            {{classHeader.Replace("NAME", $"Model{index}", StringComparison.Ordinal)}}
            {
            {{string.Concat(Enumerable.Range(0, properties).Select(p => $"    {propertyAttribute}public partial {Types[p % Types.Length]} Value{p} {{ get; set; }}\n"))}}
            }
            """,
            Language,
            $"Model{index}.cs");

        _generator = generator;
        _project = CSharpCompilation.Create(
            "App",
            Enumerable.Range(0, Classes).Select(index => File(index, Properties)),
            [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(library.Assembly.Location)],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        _editedFile = File(0, Properties + 1);
        _warm = Cold();
    }

    /// <summary>A first build. The clone has bound no symbols yet.</summary>
    public GeneratorDriver Cold() => CSharpGeneratorDriver.Create([_generator.AsSourceGenerator()], parseOptions: Language).RunGenerators(_project.Clone());

    /// <summary>The run after one property is added to one class.</summary>
    public GeneratorDriver Edit() => _warm.RunGenerators(_project.ReplaceSyntaxTree(_project.SyntaxTrees[0], _editedFile));

    /// <summary>Throws unless the output implements every property, and returns how many files the edit wrote again.</summary>
    public int VerifyAndCountRewrittenFiles()
    {
        var before = _warm.GetRunResult();
        if (_project.AddSyntaxTrees(before.GeneratedTrees).GetDeclarationDiagnostics().FirstOrDefault(d => d.Severity == DiagnosticSeverity.Error) is { } error)
        {
            throw new InvalidOperationException($"{_generator.GetType().Name} left the project broken: {error}");
        }

        var unchanged = before.Results[0].GeneratedSources.Select(source => source.SourceText).ToHashSet(ReferenceEqualityComparer.Instance);
        return Edit().GetRunResult().Results[0].GeneratedSources.Count(source => !unchanged.Contains(source.SourceText));
    }
}
