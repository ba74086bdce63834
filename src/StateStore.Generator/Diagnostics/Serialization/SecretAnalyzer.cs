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
        "{0} will write the secret '{1}', since {2}. Mark {3} {4}, or [JsonInclude] if it is meant to be written.",
        Categories.Serialization,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        context.RegisterSymbolAction(CheckDeclaration, SymbolKind.Property);
        context.RegisterSymbolAction(CheckContext, SymbolKind.NamedType);
        context.RegisterSymbolAction(CheckInterfaces, SymbolKind.NamedType);
        context.RegisterSyntaxNodeAction(CheckGetter, Getters.Kind);
        context.RegisterOperationAction(CheckDataContract, OperationKind.ObjectCreation);
    }

    private static void CheckDeclaration(SymbolAnalysisContext context)
    {
        var property = (IPropertySymbol)context.Symbol;
        if (property.IsStoreOutput() || !IsSecret(property) || !property.ContainingType.IsStore())
        {
            return;
        }

        // A base store that has the secret is reported, or concealed, on its own account.
        if (property.OverriddenProperty is { } overridden && !IsSecret(overridden))
        {
            foreach (var declared in overridden.SelfAndOverridden().Where(IsWrittenUnasked))
            {
                ReportContract(context.ReportDiagnostic, context.Compilation, property.Locations[0], property, declared);
            }
        }

        var reason = property.IsState()
            ? SerializedProperties.WrittenIgnore(property) is null ? null : "its own [JsonIgnore] lets it"
            : "this override is not generated";
        if (reason is not null && IsWrittenAsJson(property))
        {
            Report(context.ReportDiagnostic, context.Compilation, property.Locations[0], property, "System.Text.Json", reason);
        }
    }

    private static void CheckInterfaces(SymbolAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type || !type.IsStore())
        {
            return;
        }

        foreach (var declared in type.AllInterfaces.SelectMany(contract => contract.GetMembers()).OfType<IPropertySymbol>().Where(IsWrittenUnasked))
        {
            var implementation = type.FindImplementationForInterfaceMember(declared);
            var own = type.GetMembers(declared.Name).OfType<IPropertySymbol>().FirstOrDefault(property => property.SelfAndOverridden().Any(implementation.Is));
            var isSettledByBase = type.BaseType is { } parent && parent.IsStore() && parent.FindImplementationForInterfaceMember(declared) is IPropertySymbol inherited && IsSecret(inherited);
            if ((own ?? implementation) is IPropertySymbol secret && IsSecret(secret) && !isSettledByBase)
            {
                ReportContract(context.ReportDiagnostic, context.Compilation, (own ?? (ISymbol)type).Locations[0], secret, declared);
            }
        }
    }

    private static void CheckGetter(SyntaxNodeAnalysisContext context)
    {
        if (Getters.Find(context) is not var (property, body) || IsSecret(property))
        {
            return;
        }

        var secret = body.ReturnedValues().SelectMany(Results.SelfAndParts).SelectMany(TextParts)
            .Select(part => (part as IPropertyReferenceOperation)?.Property).FirstOrDefault(read => read is not null && IsSecret(read));
        foreach (var written in secret is null ? [] : property.ExplicitInterfaceImplementations.DefaultIfEmpty(property).Where(IsWrittenUnasked))
        {
            Report(context.ReportDiagnostic, context.Compilation, property.Locations[0], secret!, "System.Text.Json", $"'{Display(written)}' returns it", written);
        }
    }

    private static IEnumerable<IOperation> TextParts(IOperation value) => value.Unwrapped() switch
    {
        IInterpolatedStringOperation text => text.Parts.OfType<IInterpolationOperation>().SelectMany(hole => TextParts(hole.Expression)),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum => TextParts(sum.LeftOperand).Concat(TextParts(sum.RightOperand)),
        var single => [single],
    };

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
                Report(context.ReportDiagnostic, context.Compilation, syntax.GetLocation(), secret, $"'{context.Symbol.Name}'", "one generator can't see what another adds");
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
                Rule, root.Syntax.GetLocation(), serializer.Name, Display(secret), "it can't read a property without writing it too", "the property", "[IgnoreDataMember]"));
        }
    }

    private static bool IsSecret(IPropertySymbol property) => SecretRules.IsConcealed(property) && property.SelfAndOverridden().Any(StoreFacts.IsState);

    private static bool IsWrittenUnasked(IPropertySymbol property) =>
        property is { IsStatic: false, IsIndexer: false } && IsWrittenAsJson(property) && !property.HasAttribute(JsonAttributes.Include);

    private static bool IsWrittenAsJson(IPropertySymbol property) =>
        (SerializedProperties.IsSeenByJson(property) || (SecretRules.IsConcealed(property) && property.GetMethod?.DeclaredAccessibility == Accessibility.Public))
        && JsonAttributes.ConditionOf(SerializedProperties.WrittenIgnore(property)) is not ("Always" or "WhenWriting");

    private static bool IsInDataContract(IPropertySymbol property) => property.ContainingType.HasAttribute("System.Runtime.Serialization.DataContractAttribute")
        ? property.HasAttribute(KnownTypes.DataMemberAttribute)
        : property.GetMethod?.DeclaredAccessibility == Accessibility.Public
            && (property.SetMethod?.DeclaredAccessibility == Accessibility.Public || (property.Type.IsSequence() && property.Type.SpecialType != SpecialType.System_String))
            && !property.HasAttribute(IgnoreDataMember);

    private static void ReportContract(Action<Diagnostic> report, Compilation compilation, Location location, IPropertySymbol secret, IPropertySymbol declared) => Report(
        report, compilation, location, secret, $"Given the store as '{Display(declared.ContainingType)}', System.Text.Json", "it sees only that type's attributes", declared);

    // The fix adds the attribute, so it is offered only where there is none.
    private static void Report(Action<Diagnostic> report, Compilation compilation, Location location, IPropertySymbol secret, string writer, string reason, IPropertySymbol? toMark = null) =>
        report(Diagnostic.Create(
            Rule,
            location,
            SerializedProperties.WrittenIgnore(toMark ?? secret) is null
                ? (toMark ?? secret).Locations.Where(declaration => declaration.SourceTree is { } file && compilation.ContainsSyntaxTree(file)).Take(1)
                : [],
            writer,
            Display(secret),
            reason,
            toMark is null ? "the property" : $"'{Display(toMark)}'",
            IgnoreWhenWriting));
}
