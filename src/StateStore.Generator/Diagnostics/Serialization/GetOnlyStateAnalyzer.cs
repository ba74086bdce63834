using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Finds calls that have System.Text.Json read a store with get-only state, in a project that never sets it up for that.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class GetOnlyStateAnalyzer() : StoreAnalyzer(Rule)
{
    private const string Handling = JsonAttributes.Namespace + "JsonObjectCreationHandlingAttribute";

    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.GetOnlyStateIsSkipped,
        "System.Text.Json will skip get-only state",
        "'{0}' will leave '{1}' as it is, since it has no setter. Add WithAddedModifier(StoreJsonModifier.Apply) to the TypeInfoResolver of the options, or give the property a setter.",
        Categories.Serialization,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        var mentions = Mentions.In(start.Compilation);
        start.RegisterOperationAction(step => Check(step, mentions), OperationKind.Invocation);
    });

    private static void Check(OperationAnalysisContext context, Mentions mentions)
    {
        var call = (IInvocationOperation)context.Operation;
        var skipped = TypesRead(call, mentions).SelectMany(type => SerializedProperties.OfStoresIn(type, IsRead, SerializedProperties.HasConverter)).FirstOrDefault(IsSkipped);
        if (skipped is not null && !mentions.HasAny(WebAppParser.JsonModifier, "PreferredObjectCreationHandling"))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation(), call.TargetMethod.Name, Display(skipped)));
        }
    }

    private static IEnumerable<ITypeSymbol> TypesRead(IInvocationOperation call, Mentions mentions) => call.TargetMethod switch
    {
        { Name: "Deserialize" or "DeserializeAsync" or "DeserializeAsyncEnumerable" } method when method.ContainingType.IsNamed("System.Text.Json.JsonSerializer") => method.TypeArguments,
        { Name: "GetFromJsonAsync" or "ReadFromJsonAsync" or "DeleteFromJsonAsync" or "GetFromJsonAsAsyncEnumerable" or "ReadFromJsonAsAsyncEnumerable" } method
            when method.ContainingNamespace.ToDisplayString() == "System.Net.Http.Json" => method.TypeArguments,

        // These builders don't run the generated start-up class.
        { Name: "MapPost" or "MapPut" or "MapPatch" } method when method.ContainingType.IsFromFramework() && mentions.HasAny("CreateSlimBuilder", "CreateEmptyBuilder") =>
            HandlerParameters(call).Where(parameter => RequestInput.SourceOf(parameter, mentions) == RequestInput.Body).Select(parameter => parameter.Type),
        _ => [],
    };

    private static ImmutableArray<IParameterSymbol> HandlerParameters(IInvocationOperation call) =>
        (call.Arguments.LastOrDefault()?.Value.Unwrapped() as IDelegateCreationOperation)?.Target switch
        {
            IAnonymousFunctionOperation lambda => lambda.Symbol.Parameters,
            IMethodReferenceOperation reference => reference.Method.Parameters,
            _ => [],
        };

    private static bool IsRead(IPropertySymbol property) =>
        SerializedProperties.IsSeenByJson(property)
        && (property.SetMethod is not null || property.IsState())
        && JsonAttributes.ConditionOf(SerializedProperties.WrittenIgnore(property)) is not ("Always" or "WhenReading");

    private static bool IsSkipped(IPropertySymbol property) =>
        property.SetMethod is null
        && (property.Type.IsTrackedCollection() || property.Type.IsStore())
        && !property.HasAttribute(Handling)
        && !property.ContainingType.HasAttribute(Handling)
        && !property.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Any(parameter => string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase));
}
