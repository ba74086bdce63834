using System.Reflection.Metadata;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace StateStore.Generator.Tests;

public class DebuggingTests
{
    public static TheoryData<string> Shapes => ["Todo", "Options", "Selectors", "Inheritance", "Commands", "Hooks", "Resetting", "Computed", "Comparers"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_debugger_finds_no_generated_line_to_stop_at(string shape)
    {
        var project = TestCompiler.Generate(Shape.Read(shape));
        var trees = project.Compilation.SyntaxTrees.Select(tree => CSharpSyntaxTree.ParseText(tree.ToString(), TestCompiler.ParseOptions, tree.FilePath, System.Text.Encoding.UTF8));
        using var symbols = new MemoryStream();

        var result = project.Compilation.RemoveAllSyntaxTrees().AddSyntaxTrees(trees).Emit(Stream.Null, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));

        Assert.True(result.Success);
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. symbols.ToArray()]);
        var reader = provider.GetMetadataReader();
        var stops = reader.MethodDebugInformation.SelectMany(method => reader.GetMethodDebugInformation(method).GetSequencePoints()).Where(point => !point.IsHidden);
        Assert.Equal(["Source0.cs"], stops.Select(point => reader.GetString(reader.GetDocument(point.Document).Name)).Distinct());
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Lines_are_short_enough_to_read(string shape)
    {
        var lines = TestCompiler.Generate(Shape.Read(shape)).GeneratedFiles.SelectMany(file => file.ToString().Split('\n'));

        Assert.All(lines, line => Assert.True(line.Length <= 160, line));
    }

    [Theory]
    [InlineData("\"a, b => c ? global::System.Diagnostics.X : d; \\\" e = f\"")]
    [InlineData("@\"a, b\\\" + \", global::System.Diagnostics.X\"")]
    [InlineData("\"it's, // global::System.Diagnostics.X, '\"")]
    public void Breaking_a_line_leaves_its_text_alone(string literal)
    {
        var value = string.Join(" + ", Enumerable.Repeat(literal, 8));
        var project = CompileAssert.Clean(TestCompiler.Generate($$"""[Store] public partial class Notes { [Action] private void Add(string text = {{value}}) { } }"""));

        var defaults = project.Compilation.GetSymbolsWithName("Add").OfType<IMethodSymbol>().Select(method => method.Parameters[0].ExplicitDefaultValue).ToList();

        Assert.Equal(2, defaults.Count);
        Assert.Equal(defaults[0], defaults[1]);
    }
}
