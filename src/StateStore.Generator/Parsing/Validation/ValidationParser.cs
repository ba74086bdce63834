using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class ValidationParser
{
    public static ValidationModel? Parse(INamedTypeSymbol store, UserCode code)
    {
        if (!ValidationRules.IsValidated(store) || !ValidationRules.HasPackage(code.Compilation))
        {
            return null;
        }

        var (covered, name) = (ValidationRules.Covered(store).ToList(), ValidationRules.NameOf(store));
        var rules = covered.AsEnumerable().Reverse()
            .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>())
            .Where(RuleSignature.IsRule)
            .Select(method => ParseRule(new(method, store, code.Compilation), store, code))
            .ToEquatableArray();
        var inheritedBase = ValidationRules.FindValidatedBase(store);
        return new(
            ValidationRules.DeclaresProperty(store) && !StoreRules.IsNameTaken(store, name) ? name : null,
            inheritedBase?.ToCode(),
            ImplementsErrorInfo: inheritedBase is null && !store.Interfaces.Any(contract => contract.IsNamed("System.ComponentModel.INotifyDataErrorInfo")),
            ParseProperties(store, covered, [.. rules.SelectMany(rule => rule.Properties)], code).ToEquatableArray(),
            AnnotationParser.Parse([.. covered], property: null, store, code.Compilation),
            rules);
    }

    public static EditReport EditReportOf(IPropertySymbol property, ResetTraits traits, UserCode code) =>
        property.SetMethod is null or { IsInitOnly: true } ? EditReport.None
        : (traits & (ResetTraits.Assigned | ResetTraits.Required)) == 0 ? EditReport.Always
        : code.SyntaxOf(property) is PropertyDeclarationSyntax { Initializer: not null } ? EditReport.UnlessFirst
        : EditReport.UnlessFromDefault;

    // A base's properties come first, as they do on a screen.
    private static IEnumerable<ValidatedPropertyModel> ParseProperties(INamedTypeSymbol store, List<INamedTypeSymbol> covered, HashSet<string> named, UserCode code)
    {
        var declared = covered.AsEnumerable().Reverse()
            .SelectMany(type => type.GetMembers().OfType<IPropertySymbol>())
            .Where(property => ValidationRules.CanRead(property, store, code.Compilation))
            .GroupBy(property => property.Name, (_, sameName) => sameName.Last());
        foreach (var property in declared)
        {
            var annotations = AnnotationParser.Parse([.. property.SelfAndOverridden()], property, store, code.Compilation);
            var isState = UserCode.IsState(property);
            if (named.Remove(property.Name) | isState | annotations.Attributes.Count > 0)
            {
                yield return new(property.Name, ReportsEdits: isState && SymbolEqualityComparer.Default.Equals(property.ContainingType, store), annotations);
            }
        }

        // What is left is a selector, or a property of the validated base, which has described it if it has state or attributes.
        foreach (var name in named.Where(name => ValidationRules.TypeOf(name, store, code.Compilation) is not null && !IsDescribedByBase(name)))
        {
            yield return new(name, ReportsEdits: false, new(DisplayName: null, default));
        }

        bool IsDescribedByBase(string name) => store.Bases().SelectMany(type => type.GetMembers(name)).OfType<IPropertySymbol>()
            .Any(property => UserCode.IsState(property) || property.GetAttributes().Any(AnnotationRules.IsValidation));
    }

    private static RuleModel ParseRule(RuleSignature rule, INamedTypeSymbol store, UserCode code)
    {
        var properties = rule.Properties.Select(property => property.Name).Distinct().ToEquatableArray();
        if ((rule.Problem ?? rule.UnknownProperties.Select(property => $"there is no property '{property.Name}'").FirstOrDefault()) is { } problem)
        {
            return new(properties, ValidationRules.Throw($"The rule '{rule.Method.Name}' can't run: {problem}"), MayNameOthers: false, DebounceMs: null, default);
        }

        var target = rule.Method.IsStatic ? rule.Method.ContainingType.ToCode() : $"(({store.ToCode()})store)";
        var arguments = rule.Arguments.Select(property => property is null ? "cancel" : ValidationRules.Read(store, property)).CommaSeparated();
        var inputs = rule.IsAsync ? rule.Arguments.OfType<string>().Select(name => "this." + CSharpText.Identifier(name)).Union(new RuleInputs(store, code).Of(rule.Method)) : [];
        return new(properties, $"{target}.{CSharpText.Identifier(rule.Method.Name)}({arguments})", rule.ReturnsResults, rule.IsAsync ? rule.DebounceMs : null, inputs.ToEquatableArray());
    }
}
