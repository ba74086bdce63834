using System.Globalization;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Declarations;

/// <summary>Overrides that are legal C#, but that no generated member can mirror.</summary>
public class OverrideTests
{
    private const string Root = "[Store] public partial class Root { [Action] protected virtual Task Go(int a) => Task.CompletedTask; }";
    private const string Leaf = "[Store] public partial class Leaf : Middle { [Action] protected override Task Go(int a) => Task.CompletedTask; }";

    public static TheoryData<string, bool> Middles { get; } = new()
    {
        { "[Action] private new Task Go(int a) => Task.CompletedTask;", true },
        { "[Action] private new void Go(int b) { }", true },
        { "[Action] protected virtual Task Go(int a, CancellationToken cancel) => Task.CompletedTask;", true },
        { "private new void Go(int a) { }", false },
        { "[Action] private void Go(long a) { }", false },
        { "[Action] protected override Task Go(int a) => Task.CompletedTask; [Action] private Task Go(int a, CancellationToken cancel) => Task.CompletedTask;", false },
    };

    [Theory]
    [MemberData(nameof(Middles))]
    public Task An_override_is_refused_only_past_an_action_that_hides_its_base(string members, bool hides) =>
        AssertRefused(hides, TestCompiler.Generate(Root, Middle(members), Leaf));

    [Theory]
    [MemberData(nameof(Middles))]
    public Task The_same_holds_for_base_stores_in_another_assembly(string members, bool hides)
    {
        var library = TestCompiler.Generate(TestCompiler.Compile(Root, Middle(members)).WithAssemblyName("Library"));

        return AssertRefused(hides, TestCompiler.Generate(TestCompiler.Compile(Leaf).AddReferences(library.ToReference())));
    }

    [Fact]
    public Task A_constraint_that_cannot_be_written_needs_a_base_action_or_selector() => Check.Diagnostics("""
        public abstract class Plain<T>
        {
            protected abstract void Put<U>(U value) where U : T;
            protected abstract int GetSize<U>() where U : T;
        }

        [Store]
        public partial class S : Plain<string>
        {
            [Action] protected override void {|STORE004:Put|}<U>(U value) { }
            [Selector] protected override int {|STORE004:GetSize|}<U>() => 0;
        }
        """);

    private static string Middle(string members) => $"[Store] public partial class Middle : Root {{ {members} }}";

    private static async Task AssertRefused(bool isRefused, GeneratedProject project)
    {
        var diagnostics = await Product.AnalyzeAsync(project.Compilation);

        Assert.Empty(project.Problems());
        Assert.Equal(isRefused ? ["STORE004"] : [], diagnostics.Select(diagnostic => diagnostic.Id));
        Assert.All(diagnostics, diagnostic => Assert.Contains("'Middle'", diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal));
    }
}
