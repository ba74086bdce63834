using System.Text.RegularExpressions;

namespace StateStore.Docs.Tests;

/// <summary>Reads the repository's pages. Paths are relative to its root, with forward slashes.</summary>
internal static partial class Markdown
{
    public static IEnumerable<string> Pages => Repository.Pages.Concat(Repository.Files("samples", "*.md").Select(Relative));

    public static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page)).ReplaceLineEndings("\n");

    /// <summary>The page's links and pictures within the repository. A link with no anchor has an empty one.</summary>
    public static IEnumerable<(string Path, string Anchor)> Links(string page) =>
        from match in LocalLink().Matches(InlineCode().Replace(Prose(page), ""))
        let path = match.Groups["path"].Value
        select (path == "" ? page : Relative(Path.Combine(Repository.Root, page, "..", path)), match.Groups["anchor"].Value);

    /// <summary>The anchors that GitHub gives the page's headings.</summary>
    public static IEnumerable<string> Anchors(string page) =>
        Heading().Matches(Prose(page)).Select(match => Punctuation().Replace(match.Groups["text"].Value, "").Replace(' ', '-').ToLowerInvariant());

    private static string Prose(string page) => CodeBlock().Replace(Read(page), "");

    private static string Relative(string path) => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/');

    [GeneratedRegex("```.+?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"`[^`\n]+`")]
    private static partial Regex InlineCode();

    [GeneratedRegex(@"(\]\(|<img src="")(?!https?:)(?<path>[^)#""]*)#?(?<anchor>[^)""]*)")]
    private static partial Regex LocalLink();

    [GeneratedRegex("^#+ (?<text>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
