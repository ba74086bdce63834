using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace StateStore.Tests.Shared;

/// <summary>A compilation after the generator has run.</summary>
internal sealed record GeneratedProject(GeneratorDriver Driver, Compilation Compilation)
{
    public ImmutableArray<SyntaxTree> GeneratedFiles => Driver.GetRunResult().GeneratedTrees;

    /// <summary>The errors and warnings of a full build, but for missing documentation in the test's own source.</summary>
    public IReadOnlyList<Diagnostic> Problems()
    {
        using var image = new MemoryStream();
        return [.. Compilation.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics
            .Where(problem => problem.Severity >= DiagnosticSeverity.Warning && (problem.Id != "CS1591" || IsInGeneratedCode(problem)))];
    }

    public bool IsInGeneratedCode(Diagnostic problem) => problem.Location.SourceTree is { } tree && GeneratedFiles.Contains(tree);

    /// <summary>The reference assembly another project would compile against, which has no private members.</summary>
    public MetadataReference ToReference()
    {
        using var image = new MemoryStream();
        var result = Compilation.Emit(image, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false));
        return result.Success
            ? MetadataReference.CreateFromImage(image.ToArray())
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }
}
