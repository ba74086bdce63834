using System.Text.RegularExpressions;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

public partial class DocumentationTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));

    public static TheoryData<string> Ids { get; } = [.. Product.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_wrong_example_gives_exactly_its_diagnostic(string id)
    {
        var project = Example(id, "Wrong");

        Assert.Equal(id, Assert.Single(await Product.AnalyzeAsync(project.Compilation)).Id);
        Assert.Empty(project.Problems());
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_right_example_compiles_clean(string id)
    {
        var project = Example(id, "Right");

        Assert.Empty(await Product.AnalyzeAsync(project.Compilation));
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
        return TestCompiler.Generate(code["csharp".Length..], "global using System.IO;");
    }

    [GeneratedRegex(@"^\| \[(?<id>STORE\d+)\]\S+ \| (?<title>.+?) \| (?<fix>.+ )?\|$", RegexOptions.Multiline)]
    private static partial Regex TableRow();
}
