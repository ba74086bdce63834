using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace StateStore.Generator.Tests;

public class ResetTests
{
    private const string Library = """
        [Store]
        public partial class Root(string name)
        {
            private static int s_next;
            public partial int Number { get; set; } = ++s_next;
            public partial string Name { get; set; } = name;
            public partial int Size { get; set; }
            public partial StoreList<int> Items { get; } = [1];
        }
        """;

    private const string App = """
        [Store]
        public sealed partial class Leaf : Root
        {
            public Leaf(int size) : base("first") => Size = size;

            public static string Run()
            {
                var leaf = new Leaf(3) { Name = "second" };
                (leaf.Size, leaf.Items[0]) = (4, 5);
                try { leaf.ResetState(); } catch (InvalidOperationException error) { return $"{leaf.Name}: {error.Message}"; }
                return $"{leaf.Number} {leaf.Name} {leaf.Size} {leaf.Items[0]}";
            }
        }
        """;

    [Theory]
    [InlineData("Items.Add(1);", true)]
    [InlineData("if (a > 0) { A = a; }", true)]
    [InlineData("if (a > 0) { return; } A = a;", true)]
    [InlineData("A = a; A = 2;", true)]
    [InlineData("A += a;", true)]
    [InlineData("Fill(); ", true)]
    [InlineData("Through = a;", true)]
    [InlineData("Actions.Go();", true)]
    [InlineData("this.LoadJson(\"{}\");", true)]
    [InlineData("GC.KeepAlive(this);", true)]
    [InlineData("this.GetScope().Effect(() => A = a);", true)]
    [InlineData("this.Watch(s => s.Items.Count, count => A = count, immediately: true);", true)]
    [InlineData("A = a;", false)]
    [InlineData("this.A = Math.Max(Items.Count, a); Console.WriteLine(nameof(Items) + A);", false)]
    [InlineData("this.Watch(s => s.Items.Count, count => A = count);", false)]
    [InlineData("Items.CollectionChanged += (_, _) => Fill();", false)]
    [InlineData("var plain = new List<int>(); plain.Add(a); Log();", false)]
    public void A_constructor_is_opaque_if_it_may_change_state_other_than_by_plain_assignments(string body, bool isOpaque)
    {
        var project = CompileAssert.Clean(TestCompiler.Generate($$"""
            [Store]
            public partial class S
            {
                public S(int a) { {{body}} }
                public partial int A { get; set; }
                public partial StoreList<int> Items { get; } = [];
                private int Through { set => A = value; }
                private void Fill() => Items.Add(1);
                private void Log() => Console.WriteLine(A);
                [Action] private void Go() { }
            }
            """));

        Assert.Equal(isOpaque, project.GeneratedFiles[0].ToString().Contains("hasOpaqueConstructor: true", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("= unknown;")]
    [InlineData("= \"text\";")]
    [InlineData("= Math.Abs();")]
    [InlineData("= (1 + ;")]
    public void An_error_in_an_initializer_is_not_repeated_in_generated_code(string initializer)
    {
        var source = $"using Missing; [Store] public partial class S {{ public partial int A {{ get; set; }} = Math.Abs(1); public partial int B {{ get; set; }} {initializer} }}";

        CompileAssert.NothingInGeneratedCode(TestCompiler.Generate(source), source);
    }

    [Theory]
    [InlineData("static void Go(S s) => s.ResetState();", "", true)]
    [InlineData("static Action Go(IStore s) => s.ResetState;", "", true)]
    [InlineData("", "<button @onclick=\"() => Store.ResetState()\" />", true)]
    [InlineData("void ResetState() => ResetState();", "<p />", false)]
    public void Only_a_project_that_resets_has_stores_remember_their_construction(string members, string markup, bool isEnabled)
    {
        var result = TestCompiler.CreateDriver().AddAdditionalTexts([new Page(markup)]).RunGenerators(TestCompiler.Compile($"[Store] public partial class S {{ {members} }}")).GetRunResult();

        Assert.Equal(isEnabled, result.GeneratedTrees.Any(file => file.ToString().Contains("ModuleInitializer", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_store_resets_what_it_inherits_from_another_assembly() => Assert.Equal("2 first 3 1", RunOver(BuildLibrary()));

    [Fact]
    public void A_base_store_from_an_older_generator_is_refused()
    {
        var library = BuildLibrary();
        var file = library.GeneratedFiles[0];
        var older = TestCompiler.Parse(file.ToString().Replace("protected override void DescribeReset", "private void Unused", StringComparison.Ordinal), file.FilePath);

        var outcome = RunOver(library with { Compilation = library.Compilation.ReplaceSyntaxTree(file, older) });

        Assert.StartsWith("second: Leaf can't be reset, and nothing was changed: Root was compiled with an older StateStore.", outcome, StringComparison.Ordinal);
    }

    private static GeneratedProject BuildLibrary() => TestCompiler.Generate(TestCompiler.Compile(Library).WithAssemblyName("Library"));

    private static string RunOver(GeneratedProject library)
    {
        var context = new AssemblyLoadContext(nameof(ResetTests));
        var assemblies = new[] { library, TestCompiler.Generate(TestCompiler.Compile(App).AddReferences(library.ToReference())) }.Select(project =>
        {
            using var image = new MemoryStream();
            CompileAssert.Clean(project).Compilation.Emit(image);
            image.Position = 0;
            return context.LoadFromStream(image);
        }).ToList();
        return assemblies[1].GetType("Leaf")!.GetMethod("Run")!.CreateDelegate<Func<string>>()();
    }

    private sealed class Page(string markup) : AdditionalText
    {
        public override string Path => "Page.razor";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(markup);
    }
}
