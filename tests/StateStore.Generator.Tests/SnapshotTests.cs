using System.Runtime.CompilerServices;

namespace StateStore.Generator.Tests;

public class SnapshotTests
{
    [Theory]
    [InlineData("Todo")]
    [InlineData("Options")]
    [InlineData("Selectors")]
    [InlineData("Inheritance")]
    [InlineData("Documentation")]
    [InlineData("Commands")]
    [InlineData("Hooks")]
    [InlineData("Resetting")]
    [InlineData("Computed")]
    [InlineData("Comparers")]
    [InlineData("Validation")]
    public Task Output(string shape) =>
        Verify(CompileAssert.Clean(TestCompiler.Generate(Shape.Read(shape))).Driver)
            .UseDirectory("Snapshots")
            .UseFileName(shape)
            .ScrubLinesContaining("CodeDom.Compiler.GeneratedCode");

    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }
}
