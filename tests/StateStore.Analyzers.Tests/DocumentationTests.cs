using System.Text.Json.SourceGeneration;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

public partial class DocumentationTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));

    private static readonly ISourceGenerator JsonGenerator = new JsonSourceGenerator().AsSourceGenerator();

    public static TheoryData<string> Ids { get; } = [.. Product.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_wrong_example_gives_exactly_its_diagnostic(string id)
    {
        var project = Example(id, "Wrong");

        Assert.Equal(id, Assert.Single(await Product.AnalyzeAsync(project.Compilation, suggestsViews: id == "STORE401")).Id);
        Assert.Empty(project.Problems());
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_right_example_compiles_clean(string id)
    {
        var project = Example(id, "Right");

        Assert.Empty(await Product.AnalyzeAsync(project.Compilation, suggestsViews: id == "STORE401"));
        Assert.Empty(project.Problems());
    }

    [Fact]
    public void The_table_lists_every_rule_with_its_title_and_whether_it_has_a_fix()
    {
        var fixable = Product.Fixes.SelectMany(fix => fix.FixableDiagnosticIds).ToHashSet();
        var rules = Product.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).OrderBy(rule => rule.Id, StringComparer.Ordinal);

        Assert.Equal(
            rules.Select(rule => (rule.Id, rule.Title.ToString(formatProvider: null), fixable.Contains(rule.Id))),
            TableRow().Matches(Page.Replace("`", "", StringComparison.Ordinal)).Select(row => (row.Groups["id"].Value, row.Groups["title"].Value, row.Groups["fix"].Success)));
    }

    private static GeneratedProject Example(string id, string verdict)
    {
        var section = Assert.Single(Page.Split("\n## "), section => section.StartsWith(id, StringComparison.Ordinal));
        var code = Assert.Single(section.Split("```"), block => block.StartsWith($"csharp\n// {verdict}\n", StringComparison.Ordinal));
        var hasForms = id != "STORE017";
        var usings = $"global using System.IO; global using System.Text.Json.Serialization; {(hasForms ? Forms.RuleTests.Usings : "")}";
        var compilation = TestCompiler.Compile(code["csharp".Length..], usings)
            .RemoveReferences(hasForms ? [] : [TestCompiler.Forms])
            .AddReferences([Staleness.EntityAccessTests.EntityFramework, Serialization.SlimBuilderTests.Mvc, .. BlazorProject.References])
            .AddReferences(id is "STORE114" or "STORE212" ? Desktop.References : []);
        var hasStatements = compilation.SyntaxTrees.Any(tree => tree.GetRoot().ChildNodes().OfType<GlobalStatementSyntax>().Any());
        compilation = hasStatements ? compilation.WithOptions(compilation.Options.WithOutputKind(OutputKind.ConsoleApplication)) : compilation;

        CSharpGeneratorDriver.Create([JsonGenerator], parseOptions: TestCompiler.ParseOptions).RunGeneratorsAndUpdateCompilation(compilation, out var withJson, out _);
        return TestCompiler.Generate(withJson);
    }

    [GeneratedRegex(@"^\| \[(?<id>STORE\d+)\]\S+ \| (?<title>.+?) \| (?<fix>.+ )?\|$", RegexOptions.Multiline)]
    private static partial Regex TableRow();
}
