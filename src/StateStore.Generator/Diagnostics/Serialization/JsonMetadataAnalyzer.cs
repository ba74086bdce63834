using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Finds calls that save or load a store whose state no JSON context in reach can handle.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class JsonMetadataAnalyzer() : StoreAnalyzer(Rule)
{
    private const int ScopedLifetime = 1;

    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.MissingJsonMetadata,
        "Saved state has no JSON metadata",
        "{0} will fail on '{1}' because '{2}' has no JSON form. Add [JsonSerializable(typeof({2}))] to a JsonSerializerContext and set that as JsonContext, or mark the property [JsonIgnore].",
        Categories.Serialization,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    // Matched by the start of the name, so that variants in the other StateStore packages are covered too.
    private static readonly string[] SavingMethods = ["ToJson", "WriteJson", "LoadJson", "Persist", "HandOff", "Prerender"];

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        var setup = new Lazy<JsonSetup>(() => JsonSetup.Of(start.Compilation));
        var blazor = BlazorApp.Of(start.Compilation);
        start.RegisterOperationAction(step => Check(step, setup, blazor), OperationKind.Invocation);
    });

    private static void Check(OperationAnalysisContext context, Lazy<JsonSetup> setup, BlazorApp? blazor)
    {
        var call = (IInvocationOperation)context.Operation;
        var method = call.TargetMethod;
        var use = method.IsFromStateStore() && SavingMethods.Any(name => method.Name.StartsWith(name, StringComparison.Ordinal)) ? $"'{method.Name}'"
            : RegistersScopedStore(call) && blazor is { HandsStateOver: true } ? "Passing prerendered state to the interactive page"
            : null;
        if (use is null || SavedStore(call) is not { } store)
        {
            return;
        }

        var needs = JsonNeeds.Of(store);
        if (needs.Count == 0 || setup.Value.ContextsFor(call) is not { } contexts)
        {
            return;
        }

        var missing = needs.Where(need => !contexts.Any(json => JsonSetup.Covers(json, need.Type))).ToList();
        if (missing is [var (property, type), ..])
        {
            var editable = contexts is [{ Locations: [{ IsInSource: true } declaration, ..] }] ? new[] { declaration } : [];
            var typeNames = string.Join("\n", missing.Select(need => need.Type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)));
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation(), editable, Replacement(typeNames), use, Display(property), Display(type)));
        }
    }

    private static bool RegistersScopedStore(IInvocationOperation call) => call.TargetMethod is { Name: "AddStore" or "AddKeyedStore", ContainingAssembly.Name: "StateStore.Hosting" }
        && call.Arguments.All(argument => argument.Parameter?.Type.Name != "ServiceLifetime" || argument.Value.ConstantValue is { HasValue: true, Value: ScopedLifetime });

    // Either the receiver, or the TStore of a registration such as StoreOptions<TStore>.
    public static ITypeSymbol? SavedStore(IInvocationOperation call) =>
        call.TargetMethod.TypeArguments.Concat(call.TargetMethod.ContainingType.TypeArguments).Prepend(call.Receiver()?.Type).FirstOrDefault(StoreFacts.IsStore);
}
