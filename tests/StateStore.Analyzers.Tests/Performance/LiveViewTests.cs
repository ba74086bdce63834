using Microsoft.CodeAnalysis;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Performance;

public class LiveViewTests
{
    [Theory]
    [InlineData("int", "ROWS.Count(r => !r.Done)")]
    [InlineData("bool", "ROWS.All(r => r.Title.Contains(Query)) || Query == prefix")]
    [InlineData("decimal", "ROWS.Where(r => r.Done).Select(r => r.Price).Sum()")]
    [InlineData("decimal?", "ROWS.Max(r => (decimal?)r.Price + Extra)")]
    [InlineData("List<Row>", "ROWS.Where(IsShown).OrderBy(r => r.Title).ThenByDescending(r => r.Price).Skip(Query.Length).Take(5).ToList()")]
    [InlineData("string[]", "ROWS.Where(r => r.Title.Any(c => c == 'x') && r.Tags.Any(tag => tag == prefix)).Select(r => r.Title).ToArray()")]
    public Task The_fix_adds_Live(string type, string query)
    {
        var check = new Check(Source(type, query.Replace("ROWS", "{|STORE401:Rows|}", StringComparison.Ordinal)))
        {
            FixedState = { Sources = { Source(type, query.Replace("ROWS", "Rows.Live()", StringComparison.Ordinal)), Check.Usings } },
        };
        check.DisabledDiagnostics.Clear();
        return check.RunAsync();
    }

    [Theory]
    [InlineData("Rows.Count + Rows.Count()")]
    [InlineData("Rows.Any()")]
    [InlineData("Rows.Count(r => r.Price > limit)")]
    [InlineData("Rows.Where((r, i) => i > 1).Count()")]
    [InlineData("Rows.Where(r => r.Done).Distinct().Count()")]
    [InlineData("Rows.OrderBy(r => r.Title, StringComparer.Ordinal).First()")]
    [InlineData("Rows.Select(r => r.Title).ToList()")]
    [InlineData("Rows.GroupBy(r => r.Done).ToList()")]
    [InlineData("Enumerable.Count(Rows, r => r.Done)")]
    [InlineData("Query.Count(c => c == 'x')")]
    [InlineData("Rows.Live().Where(r => r.Title.Contains(Query + prefix + nameof(limit))).OrderBy(r => r.Title, StringComparer.Ordinal).Take(limit)")]
    [InlineData("Rows.Live().Count(r => r.Tags.Any(tag => tag == r.Title) && r.Title is var title && title.Length > Extra)")]
    public async Task Nothing_is_said_where_a_view_would_not_help_or_is_kept(string query) => Assert.Empty(await Analyze(query));

    [Theory]
    [InlineData("Rows.Live().Count(r => r.Price > limit)", DiagnosticSeverity.Warning, "captures 'limit'")]
    [InlineData("Rows.Live().Where(r => r.Price > limit).Count", DiagnosticSeverity.Warning, "captures 'limit'")]
    [InlineData("Rows.Live().Where(r => r.Price > limit).ToList()", DiagnosticSeverity.Warning, "captures 'limit'")]
    [InlineData("Rows.Live().Where(r => r.Price > limit).Take(3)", DiagnosticSeverity.Info, "captures 'limit'")]
    [InlineData("Rows.Live().OrderBy(r => r.Price, Comparer<decimal>.Create(decimal.Compare)).ToArray()", DiagnosticSeverity.Warning, "a new comparer")]
    public async Task A_view_that_is_rebuilt_is_a_warning_if_each_change_of_a_row_pays_for_it(string query, DiagnosticSeverity severity, string cause)
    {
        var diagnostic = Assert.Single(await Analyze(query));

        Assert.Equal(("STORE402", severity), (diagnostic.Id, diagnostic.Severity));
        Assert.Contains(cause, diagnostic.GetMessage(formatProvider: null));
    }

    [Fact]
    public async Task The_other_rules_look_into_a_views_functions() =>
        Assert.Equal("STORE111", Assert.Single(await Analyze("Rows.Live().Count(r => r.Price > DateTime.Now.Day)")).Id);

    private static async Task<IEnumerable<Diagnostic>> Analyze(string query)
    {
        var project = TestCompiler.Generate(Source("object", query, "int limit"));
        Assert.Empty(project.Problems());
        return await Product.AnalyzeAsync(project.Compilation, suggestsViews: true);
    }

    private static string Source(string type, string query, string parameters = "") => $$"""
        [Store]
        public partial class Row
        {
            public partial string Title { get; set; } = "";
            public partial bool Done { get; set; }
            public partial decimal Price { get; set; }
            public partial StoreSet<string> Tags { get; } = [];
        }

        [Store]
        public partial class Table(string prefix)
        {
            private const int Extra = 1;
            public partial StoreList<Row> Rows { get; } = [];
            public partial string Query { get; set; } = "";
            [Selector] private {{type}} GetResult({{parameters}}) => {{query}};
            private bool IsShown(Row row) => row.Title.StartsWith(prefix, StringComparison.Ordinal);
        }
        """;
}
