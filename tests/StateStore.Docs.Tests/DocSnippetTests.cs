using System.Text.RegularExpressions;

namespace StateStore.Docs.Tests;

/// <summary>
/// Every csharp or razor block in the manual must be a snippet of a test or sample, or several joined by blank lines.
/// A snippet is the text between <c>// &lt;snippet name&gt;</c> and <c>// &lt;/snippet&gt;</c>, or the same in Razor comments.
/// </summary>
public partial class DocSnippetTests
{
    // The analyzer tests compile this page's examples, half of which are wrong on purpose.
    private const string DiagnosticsPage = "docs/diagnostics.md";

    private static readonly string[] Snippets =
    [
        .. from folder in new[] { "tests", "samples" }
           from path in Repository.Files(folder, "*.cs").Concat(Repository.Files(folder, "*.razor"))
           from match in Snippet().Matches(File.ReadAllText(path).ReplaceLineEndings("\n"))
           select Dedent(match.Groups["code"].Value),
    ];

    public static TheoryData<string> Pages => [.. Markdown.Pages];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_code_block_is_code_that_is_compiled_and_run(string page)
    {
        var blocks = CodeBlock().Matches(Markdown.Read(page)).Select(match => Dedent(match.Groups["code"].Value));

        var strays = blocks.Where(block => page != DiagnosticsPage && !IsMadeOfSnippets(block)).ToList();

        Assert.True(strays.Count == 0, $"No snippet matches these blocks of {page}:\n\n{string.Join("\n\n-----\n\n", strays)}");
    }

    private static bool IsMadeOfSnippets(string block) => Snippets.Any(snippet =>
        block == snippet || (block.StartsWith(snippet + "\n\n", StringComparison.Ordinal) && IsMadeOfSnippets(block[(snippet.Length + 2)..])));

    private static string Dedent(string code)
    {
        var lines = code.Trim('\n').TrimEnd().Split('\n');
        var indent = lines.Where(line => line.Length > 0).Min(line => line.Length - line.TrimStart().Length);
        return string.Join('\n', lines.Select(line => line.Length == 0 ? line : line[indent..]));
    }

    [GeneratedRegex(@"^ *(//|@\*) <snippet[^>\n]*>( \*@)?\n(?<code>.+?)^ *(//|@\*) </snippet>", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"^ *```(csharp|cs|c#|razor)\n(?<code>.+?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex CodeBlock();
}
