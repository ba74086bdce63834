using Microsoft.CodeAnalysis;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

/// <summary>Compiles the few members of a framework that a rule looks for.</summary>
internal static class StandIn
{
    public static MetadataReference Compile(string source, string name = "StandIn")
    {
        using var image = new MemoryStream();
        Assert.True(TestCompiler.Compile(source).WithAssemblyName(name).Emit(image).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
