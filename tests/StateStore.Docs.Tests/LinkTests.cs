namespace StateStore.Docs.Tests;

public class LinkTests
{
    private const string Index = "docs/README.md";

    public static TheoryData<string> Pages => [.. Markdown.Pages];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_a_heading_of_it(string page)
    {
        var broken = Markdown.Links(page)
            .Where(link => !Path.Exists(Path.Combine(Repository.Root, link.Path)) || (link.Anchor != "" && !Markdown.Anchors(link.Path).Contains(link.Anchor)))
            .ToList();

        Assert.True(broken.Count == 0, $"{page} has broken links: {string.Join(", ", broken)}");
    }

    [Fact]
    public void The_index_lists_every_page_of_the_manual()
    {
        var manual = Markdown.Pages.Where(page => page.StartsWith("docs/", StringComparison.Ordinal) && page != Index);

        Assert.Empty(manual.Except(Markdown.Links(Index).Select(link => link.Path)));
    }

    [Fact]
    public void Each_picture_is_shown_somewhere()
    {
        var shown = Markdown.Pages.SelectMany(Markdown.Links).Select(link => Path.GetFileName(link.Path));

        Assert.Empty(Repository.Files("docs/images", "*").Select(Path.GetFileName).Except(shown));
    }
}
