using Microsoft.CodeAnalysis;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Declarations;

/// <summary>The generator's own tests prove that it handles these files, so no analyzer may refuse them.</summary>
public class AcceptedShapeTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Shapes");

    public static TheoryData<string> Shapes { get; } = [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Shapes))]
    public async Task A_shape_the_generator_accepts_has_no_error(string shape)
    {
        var project = TestCompiler.Generate(await File.ReadAllTextAsync(Path.Combine(Folder, shape)));

        var diagnostics = await Product.AnalyzeAsync(project.Compilation);

        Assert.DoesNotContain(diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error || diagnostic.Id == "AD0001");
    }
}
