using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics.Declarations;
using StateStore.Generator.Emit;
using StateStore.Generator.Parsing;

namespace StateStore.Generator;

/// <summary>Writes the other half of each <c>[Store]</c> class. It skips what is invalid; the analyzers say why.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StoreGenerator : IIncrementalGenerator
{
    /// <summary>The tracking name of the step that turns each <c>[Store]</c> class into a model.</summary>
    public const string ParseStep = "ParseStores";

    /// <summary>The tracking name of the step that drops invalid stores.</summary>
    public const string FilterStep = "ValidStores";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var stores = context.SyntaxProvider
            .ForAttributeWithMetadataName(KnownTypes.StoreAttribute, static (node, _) => node is ClassDeclarationSyntax, StoreParser.Parse)
            .WithTrackingName(ParseStep)
            .Where(static store => store is not null)
            .WithTrackingName(FilterStep);

        context.RegisterSourceOutput(stores, static (output, store) =>
        {
            output.AddSource(store!.FileName, StoreEmitter.Emit(store));
            foreach (var (fileName, text) in ResetEmitter.EmitInitializers(store))
            {
                output.AddSource(fileName, text);
            }
        });

        context.RegisterSourceOutput(ResetUses.Find(context), static (output, isUsed) =>
        {
            if (isUsed)
            {
                output.AddSource("StateStoreResets.g.cs", ResetEmitter.EmitSwitch());
            }
        });

        context.RegisterSourceOutput(context.CompilationProvider.Select(static (compilation, _) => WebAppParser.IsWebApp(compilation)), static (output, isWebApp) =>
        {
            if (isWebApp)
            {
                output.AddSource(WebStartupEmitter.FileName, WebStartupEmitter.Text);
            }
        });

        AddWhere(context, WpfStartupEmitter.IsNeededBy, WpfStartupEmitter.FileName, WpfStartupEmitter.Text);
        AddWhere(context, WinUiStartupEmitter.IsNeededBy, WinUiStartupEmitter.FileName, WinUiStartupEmitter.Text);

        // A pipeline of its own, so that the location in a diagnostic never reaches a model.
        var failures = context.SyntaxProvider
            .ForAttributeWithMetadataName(KnownTypes.StoreAttribute, static (node, _) => node is TypeDeclarationSyntax, StoreDeclarationAnalyzer.ExplainFailedBuild)
            .Where(static diagnostic => diagnostic is not null);

        context.RegisterSourceOutput(failures, static (output, diagnostic) => output.ReportDiagnostic(diagnostic!));
    }

    private static void AddWhere(IncrementalGeneratorInitializationContext context, Func<Compilation, bool> isNeededBy, string fileName, string text) =>
        context.RegisterSourceOutput(context.CompilationProvider.Select((compilation, _) => isNeededBy(compilation)), (output, isNeeded) =>
        {
            if (isNeeded)
            {
                output.AddSource(fileName, text);
            }
        });
}
