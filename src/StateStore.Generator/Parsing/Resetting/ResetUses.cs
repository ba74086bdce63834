using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StateStore.Generator.Parsing;

/// <summary>Finds out whether a project resets stores. Only then do they remember how they were constructed.</summary>
internal static class ResetUses
{
    private const string Method = "ResetState";

    public static IncrementalValueProvider<bool> Find(IncrementalGeneratorInitializationContext context)
    {
        var inCode = context.SyntaxProvider.CreateSyntaxProvider(static (node, _) => node is IdentifierNameSyntax { Identifier.ValueText: Method }, IsUse).Collect();

        // No generator sees the C# that another makes of Razor.
        var inMarkup = context.AdditionalTextsProvider
            .Where(static file => Path.GetExtension(file.Path) is ".razor" or ".cshtml")
            .Select(static (file, cancellationToken) => file.GetText(cancellationToken)?.ToString().Contains("." + Method) == true)
            .Collect();

        return inCode.Combine(inMarkup).Combine(context.ParseOptionsProvider).Select(static (found, _) =>
            found.Right is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 } && (found.Left.Left.Contains(true) || found.Left.Right.Contains(true)));
    }

    // The call doesn't bind yet, since it is generated code that makes a class an IStore.
    private static bool IsUse(GeneratorSyntaxContext context, CancellationToken cancellationToken) =>
        context.SemanticModel.GetSymbolInfo(context.Node, cancellationToken).Symbol is not { } symbol || UserCode.IsFromRuntime(symbol);
}
