using System.Globalization;
using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Tests;

public class ShapeTests
{
    public static TheoryData<string> Shapes => [.. Shape.Names];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Compiles_without_warnings(string shape) => CompileAssert.Clean(TestCompiler.Generate(Shape.Read(shape)));

    [Fact]
    public void A_class_split_over_files_is_emitted_once()
    {
        var project = CompileAssert.Clean(TestCompiler.Generate(
            "[Store] public partial class Split { public partial int A { get; set; } }",
            "public partial class Split { public partial int B { get; set; } [Action] private void Go() => Actions.Go(); }"));

        Assert.Single(project.GeneratedFiles);
    }

    [Theory]
    [InlineData("public partial string Name { get; set; }")]
    [InlineData("public partial StoreList<int> Name { get; }")]
    [InlineData("public partial string Name { get; init; } public Person() { }")]
    public void The_compiler_still_warns_about_unset_state(string members)
    {
        var project = TestCompiler.Generate($"[Store] public partial class Person {{ {members} }}");

        var warning = Assert.Single(project.Problems());
        Assert.Equal("CS9264", warning.Id);
        Assert.Contains("'Name'", warning.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Fact]
    public void A_store_may_be_nested_in_the_class_of_top_level_statements()
    {
        var program = TestCompiler.Compile("new Cart().Count++; partial class Program { [Store] partial class Cart { public partial int Count { get; set; } } }");

        CompileAssert.Clean(TestCompiler.Generate(program.WithOptions(program.Options.WithOutputKind(OutputKind.ConsoleApplication))));
    }

    [Theory]
    [InlineData("public partial int A { get; set; }", "A")]
    [InlineData("[Selector] private int GetA() => 1;", "A")]
    [InlineData("[Action] private void Move(int from, int to) { }", "Actions SActions")]
    [InlineData("[Action] private void Go() { }", "Actions Commands SActions SCommands")]
    [InlineData("[Action] private Task Go() => Task.CompletedTask;", "ActionStatus Actions Commands SActionStatus SActions SCommands")]
    public void A_store_gets_only_the_names_it_needs(string members, string expected)
    {
        var store = CompileAssert.Clean(TestCompiler.Generate($"[Store] public partial class S {{ {members} }}")).Compilation.GetTypeByMetadataName("S")!;

        var names = store.GetMembers().Where(member => member.CanBeReferencedByName).Select(member => member.Name).Except(["GetA", "Move", "Go"]);

        Assert.Equal(expected.Split(' '), names.Where(name => !name.StartsWith("__", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
    }
}
