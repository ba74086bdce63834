using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Finds the places where what the generator adds to a secret doesn't keep it from a serializer.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SecretAnalyzer() : StoreAnalyzer(Rule)
{
    private const string IgnoreWhenWriting = "[JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]";
    private const string IgnoreDataMember = "System.Runtime.Serialization.IgnoreDataMemberAttribute";

    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.SecretIsWritten,
        "A serializer will write a secret",
        "{0} will write the secret '{1}', since {2}. Mark the property {3}, or [JsonInclude] if it is meant to be written.",
        Categories.Serialization,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        context.RegisterSymbolAction(CheckDeclaration, SymbolKind.Property);
        context.RegisterSymbolAction(CheckContext, SymbolKind.NamedType);
        context.RegisterOperationAction(CheckDataContract, OperationKind.ObjectCreation);
    }

    private static void CheckDeclaration(SymbolAnalysisContext context)
    {
        var property = (IPropertySymbol)context.Symbol;
        if (property.IsStoreOutput() || !SecretRules.IsConcealed(property) || !IsWrittenAsJson(property) || !property.ContainingType.IsStore())
        {
            return;
        }

        var reason = property.IsState()
            ? SerializedProperties.WrittenIgnore(property) is null ? null : "its own [JsonIgnore] lets it"
            : property.SelfAndOverridden().Any(StoreFacts.IsState) ? "this override is not generated" : null;
        if (reason is not null)
        {
            Report(context.ReportDiagnostic, property.Locations[0], property, "System.Text.Json", reason);
        }
    }

    private static void CheckContext(SymbolAnalysisContext context)
    {
        var reported = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var attribute in context.Symbol.GetAttributes().Where(attribute => attribute.AttributeClass.IsNamed(JsonAttributes.Namespace + "JsonSerializableAttribute")))
        {
            if (attribute.FirstArgument() is not ITypeSymbol root || attribute.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken) is not { } syntax)
            {
                continue;
            }

            // A compiled store has its attribute, unless an earlier version of the generator wrote it.
            var secrets = SerializedProperties.OfStoresIn(root, IsWrittenAsJson, SerializedProperties.HasConverter)
                .Where(property => SecretRules.IsConcealed(property) && property.IsState() && SerializedProperties.WrittenIgnore(property) is null);
            foreach (var secret in secrets.Where(property => reported.Add(property.OriginalDefinition)))
            {
                Report(context.ReportDiagnostic, syntax.GetLocation(), secret, $"'{context.Symbol.Name}'", "one generator can't see what another adds");
            }
        }
    }

    private static void CheckDataContract(OperationAnalysisContext context)
    {
        if (context.Operation is not IObjectCreationOperation { Type: { Name: "DataContractSerializer" or "DataContractJsonSerializer" } serializer } creation
            || !serializer.IsFromFramework()
            || creation.Arguments.FirstOrDefault()?.Value is not ITypeOfOperation root)
        {
            return;
        }

        // [DataMember] is the user's own decision to write it.
        var secrets = SerializedProperties.OfStoresIn(root.TypeOperand, IsInDataContract, static _ => false)
            .Where(property => SecretRules.IsConcealed(property) && !property.HasAttribute(KnownTypes.DataMemberAttribute));
        foreach (var secret in secrets)
        {
            context.ReportDiagnostic(Diagnostic.Create(
                Rule, root.Syntax.GetLocation(), serializer.Name, Display(secret), "it can't read a property without writing it too", "[IgnoreDataMember]"));
        }
    }

    private static bool IsWrittenAsJson(IPropertySymbol property) =>
        (SerializedProperties.IsSeenByJson(property) || (SecretRules.IsConcealed(property) && property.GetMethod?.DeclaredAccessibility == Accessibility.Public))
        && JsonAttributes.ConditionOf(SerializedProperties.WrittenIgnore(property)) is not ("Always" or "WhenWriting");

    private static bool IsInDataContract(IPropertySymbol property) => property.ContainingType.HasAttribute("System.Runtime.Serialization.DataContractAttribute")
        ? property.HasAttribute(KnownTypes.DataMemberAttribute)
        : property.GetMethod?.DeclaredAccessibility == Accessibility.Public
            && (property.SetMethod?.DeclaredAccessibility == Accessibility.Public || (property.Type.IsSequence() && property.Type.SpecialType != SpecialType.System_String))
            && !property.HasAttribute(IgnoreDataMember);

    // The fix adds the attribute, so it is offered only where there is none.
    private static void Report(Action<Diagnostic> report, Location location, IPropertySymbol secret, string writer, string reason) => report(Diagnostic.Create(
        Rule,
        location,
        SerializedProperties.WrittenIgnore(secret) is null ? secret.Locations.Where(declaration => declaration.IsInSource).Take(1) : [],
        writer,
        Display(secret),
        reason,
        IgnoreWhenWriting));
}
