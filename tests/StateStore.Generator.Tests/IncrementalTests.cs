using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StateStore.Generator.Tests;

public class IncrementalTests
{
    private const string Counter = "[Store] public partial class Counter { public partial int Count { get; set; } [Action] private void Add() => Count += 1; }";

    [Theory]
    [MemberData(nameof(ShapeTests.Shapes), MemberType = typeof(ShapeTests))]
    public void An_unrelated_edit_leaves_every_step_cached(string shape)
    {
        var result = Edit(Shape.Read(shape), "class Unrelated;", "class Unrelated { int _field; }");

        Assert.All(Reasons(result.TrackedSteps[StoreGenerator.ParseStep]), reason => Assert.True(reason is IncrementalStepRunReason.Unchanged or IncrementalStepRunReason.Cached));
        Assert.All(Reasons(result.TrackedSteps[StoreGenerator.FilterStep]), reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));
        Assert.Equal(0, FilesEmitted(result));
    }

    [Theory]
    [InlineData("Count += 1", "Count += 2", 0)]
    [InlineData("[Store]", "// Moved down.\n\n[Store]", 0)]
    [InlineData("int Count", "long Count", 1)]
    [InlineData("[Action]", "[Action(OnError = OnError.Keep)]", 1)]
    [InlineData("[Action]", "\n/// <summary>Adds one.</summary>\n[Action]", 1)]
    public void An_edit_to_one_store_emits_at_most_its_file(string before, string after, int files)
    {
        var result = Edit(Shape.Read("Todo"), Counter, Counter.Replace(before, after, StringComparison.Ordinal));

        Assert.Equal(3, result.GeneratedSources.Length);
        Assert.Equal(files, FilesEmitted(result));
    }

    [Fact]
    public void A_first_action_on_a_base_store_reaches_a_derived_store_in_another_file()
    {
        var result = Edit(
            "[Store] public partial class Derived : Counter { [Action] private void Go() { } }",
            Counter.Replace("[Action]", "", StringComparison.Ordinal),
            Counter);

        Assert.Equal(2, FilesEmitted(result));
    }

    [Fact]
    public void An_old_language_version_gets_no_code_it_cannot_compile()
    {
        var tree = CSharpSyntaxTree.ParseText("using StateStore; " + Counter, new CSharpParseOptions(LanguageVersion.CSharp13));

        Assert.Empty(TestCompiler.Generate(CSharpCompilation.Create("Old", [tree], TestCompiler.References)).GeneratedFiles);
    }

    [Fact]
    public void A_store_that_fails_the_build_stays_reported_and_costs_the_others_nothing()
    {
        var result = Edit(Counter + "[Store] public class Closed { public partial int A { get; set; } }", "class Unrelated;", "class Unrelated { int _field; }");

        Assert.Equal("STORE001", Assert.Single(result.Diagnostics).Id);
        Assert.Equal(0, FilesEmitted(result));
    }

    private static GeneratorRunResult Edit(string untouched, string before, string after)
    {
        var compilation = TestCompiler.Compile(untouched, before);
        var file = compilation.SyntaxTrees[^1];
        var edited = compilation.ReplaceSyntaxTree(file, TestCompiler.Parse(after, file.FilePath));
        return TestCompiler.CreateDriver().RunGenerators(compilation).RunGenerators(edited).GetRunResult().Results[0];
    }

    private static int FilesEmitted(GeneratorRunResult result) =>
        Reasons(result.TrackedOutputSteps[WellKnownGeneratorOutputs.SourceOutput]).Count(reason => reason != IncrementalStepRunReason.Cached);

    private static List<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps)
    {
        var reasons = steps.SelectMany(step => step.Outputs).Select(output => output.Reason).ToList();
        Assert.NotEmpty(reasons);
        return reasons;
    }
}
