using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>The generator never sees its own output, but the analyzers that share its rules do, and must look past it.</summary>
internal static class GeneratorOutput
{
    // The compiler puts a generator's files in a folder named after it.
    private static readonly string Folder = typeof(StoreGenerator).FullName;

    public static bool IsStoreOutput(this SyntaxTree tree) => tree.FilePath.Contains(Folder);

    public static bool IsStoreOutput(this ISymbol symbol) => symbol.Locations.FirstOrDefault()?.SourceTree?.IsStoreOutput() == true;
}
