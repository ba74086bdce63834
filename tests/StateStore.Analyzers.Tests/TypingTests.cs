using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

/// <summary>An IDE runs the generator, the analyzers and the fixes on every half-typed state of a file.</summary>
public class TypingTests
{
    private const int EditsPerSeed = 40;

    private const string Intact = """
        namespace Elsewhere;

        [Store]
        public partial class Intact
        {
            public partial int Count { get; private set; }
            [Selector] private int GetTwice() => Count * 2;
            [Action] private async Task Load() => Count = await Task.FromResult(Twice);
            public Task Use() => ActionStatus.Load.IsPending ? Task.CompletedTask : Actions.Load();
        }
        """;

    private static readonly string Valid = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "ValidStores.txt"));

    [Fact]
    public async Task The_unedited_stores_are_clean()
    {
        var project = TestCompiler.Generate(Intact, Valid);

        Assert.Empty(project.Problems());
        Assert.Empty(await Product.AnalyzeAsync(project.Compilation));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task Damage_to_one_file_crashes_nothing_and_leaves_other_stores_alone(int seed)
    {
        var random = new Random(seed);
        var expected = Assert.Single(TestCompiler.Generate(Intact).GeneratedFiles);
        for (var edit = 0; edit < EditsPerSeed; edit++)
        {
            var damaged = Damage(Valid, random);
            try
            {
                var project = TestCompiler.Generate(Intact, damaged);
                var diagnostics = await Product.AnalyzeAsync(project.Compilation);

                Assert.Equal(expected.ToString(), Assert.Single(project.GeneratedFiles, file => file.FilePath == expected.FilePath).ToString());
                Assert.All(project.GeneratedFiles, file => Assert.Empty(file.GetDiagnostics()));

                // An analyzer's exception has no location, so it fails here too.
                Assert.All(diagnostics, diagnostic => Assert.True(diagnostic.Location.SourceTree?.FilePath == "Source1.cs", diagnostic.ToString()));
                await ApplyFixesAsync(damaged, diagnostics);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Edit {edit} failed on this source:\n{damaged}", failure);
            }
        }
    }

    private static string Damage(string source, Random random)
    {
        for (var cuts = random.Next(1, 6); cuts > 0 && source.Length > 0; cuts--)
        {
            var start = random.Next(source.Length);
            var length = random.Next(20) switch
            {
                0 => source.Length,
                < 5 => random.Next(1, 200),
                _ => random.Next(1, 12),
            };
            source = source.Remove(start, Math.Min(length, source.Length - start));
        }

        return source;
    }

    private static async Task ApplyFixesAsync(string source, IEnumerable<Diagnostic> diagnostics)
    {
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("App", LanguageNames.CSharp)
            .WithMetadataReferences(TestCompiler.References)
            .WithParseOptions(TestCompiler.ParseOptions)
            .AddDocument("Usings.cs", TestCompiler.Compile().SyntaxTrees[0].GetText()).Project
            .AddDocument("Source1.cs", source);
        List<CodeAction> actions = [];
        foreach (var diagnostic in diagnostics)
        {
            foreach (var fix in Product.Fixes.Where(fix => fix.FixableDiagnosticIds.Contains(diagnostic.Id)))
            {
                await fix.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), CancellationToken.None));
            }
        }

        foreach (var action in actions)
        {
            Assert.NotEmpty(await action.GetOperationsAsync(CancellationToken.None));
        }
    }
}
