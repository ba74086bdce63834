namespace StateStore.Architecture.Tests;

public class LayerTests
{
    [Fact]
    public void The_sources_compile_here_as_they_do_in_the_build()
    {
        // The other packages have partial methods whose bodies come from the SDK's own generators.
        var errors = Libraries.Packages.Prepend(Libraries.Runtime)
            .SelectMany(library => library.GetDiagnostics())
            .Where(diagnostic => diagnostic is { Severity: DiagnosticSeverity.Error, Id: not "CS8795" });

        Assert.Empty(errors);
    }

    [Fact]
    public void Every_file_of_the_runtime_is_in_a_layer() =>
        Assert.Equal(["GlobalUsings.cs"], Libraries.SourcesOf(Libraries.Runtime).Select(file => file.FilePath).Where(path => Layers.Of(path) < 0));

    [Fact]
    public void The_tests_of_the_runtime_are_laid_out_alike() => Assert.Equal(
        Layers.Names.Append("Support").Order(),
        Directory.GetDirectories(Path.Combine(Repository.Root, "tests", "StateStore.Runtime.Tests")).Select(Path.GetFileName).Except(["bin", "obj", "TestResults"]).Order());

    [Fact]
    public void Nothing_uses_a_later_layer_or_another_feature() => AssertNone(Layers.WrongWay(Use.InRuntime));

    [Fact]
    public void Only_the_kernel_and_state_touch_the_journal() => AssertNone(
        Use.InRuntime.Where(use => Layers.Of(use.File) > Layers.Of("State")).Concat(Use.InPackages)
            .Where(use => use.Symbol.Name is "Journal" or "JournalEntry" || use.Symbol.ContainingType?.Name is "Journal" or "JournalEntry"));

    [Fact]
    public void The_other_packages_use_at_most_a_hundred_internals()
    {
        var internals = Use.InPackages.Where(use => !use.IsOfPublicApi).Select(use => use.Name).Distinct().Order().ToList();

        Assert.Contains("Signal<T>.Value", internals);
        Assert.True(internals.Count <= 100, $"They use {internals.Count}:\n{string.Join('\n', internals)}");
    }

    [Theory]
    [InlineData("Kernel/Stray.cs", "class Stray { StoreNode? Node; }", "StoreNode")]
    [InlineData("Kernel/Stray.cs", "class Stray { object Of(StoreScope scope) => scope.Stores; }", "StoreScope.Stores")]
    [InlineData("Actions/Stray.cs", "class Stray { object Of(IStore store) => store.ToJson(); }", "StoreExtensions.ToJson(IStore, StoreJsonOptions?)")]
    [InlineData("Features/Binding/Stray.cs", "class Stray { StoreHistory? History; }", "StoreHistory")]
    public void A_use_that_runs_the_wrong_way_is_found(string path, string code, string used)
    {
        var runtime = Libraries.RuntimeWith((path, $"namespace StateStore; {code}"));

        Assert.Equal(used, Assert.Single(Layers.WrongWay(Use.In(runtime, [runtime.SyntaxTrees.Last()]))).Name);
    }

    private static void AssertNone(IEnumerable<Use> uses) => Assert.True(!uses.Any(), string.Join('\n', uses));
}
