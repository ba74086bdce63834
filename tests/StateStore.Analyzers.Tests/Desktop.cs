using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Testing;

namespace StateStore.Analyzers.Tests;

/// <summary>Like <see cref="Check"/>, with the reference assemblies of WPF and Windows Forms.</summary>
internal static class Desktop
{
    public static MetadataReference[] References { get; } =
        [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Desktop")).Select(path => MetadataReference.CreateFromFile(path))];

    public static Task Diagnostics(string source) => Run(new(source));

    public static Task Fix(string source, string fixedSource, CodeFixTestBehaviors behaviors = CodeFixTestBehaviors.None) => Run(new(source)
    {
        FixedState = { Sources = { fixedSource, Check.Usings }, MarkupHandling = MarkupMode.Allow },
        CodeFixTestBehaviors = behaviors,
    });

    public static Task NoFix(string source) => Fix(source, source, CodeFixTestBehaviors.SkipFixAllCheck);

    private static Task Run(Check check)
    {
        check.TestState.AdditionalReferences.AddRange(References);
        return check.RunAsync();
    }
}
