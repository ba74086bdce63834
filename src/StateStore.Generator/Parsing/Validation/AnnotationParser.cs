using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;
using static StateStore.Generator.Parsing.AnnotationRules;

namespace StateStore.Generator.Parsing;

/// <summary>Turns validation attributes into code that constructs them, with direct calls in place of what the BCL's own would find by reflection.</summary>
internal static class AnnotationParser
{
    private const string Result = "global::" + Namespace + ".ValidationResult";

    /// <param name="declarations">A property and those it overrides, or a class and its bases. The nearest attribute of a class hides the others.</param>
    /// <param name="property">Null for the attributes of the class.</param>
    /// <param name="store">The store.</param>
    /// <param name="compilation">Its compilation.</param>
    public static AnnotationsModel Parse(List<ISymbol> declarations, IPropertySymbol? property, INamedTypeSymbol store, Compilation compilation)
    {
        List<AttributeData> attributes = [];
        foreach (var declaration in declarations)
        {
            attributes.AddRange([.. declaration.GetAttributes().Where(next => IsValidation(next) && !attributes.Exists(known => SymbolEqualityComparer.Default.Equals(known.AttributeClass, next.AttributeClass)))]);
        }

        return new(DisplayNameOf(declarations, store, compilation), attributes.Select(attribute => Parse(attribute, property, store, compilation)).ToEquatableArray());
    }

    private static AttributeRuleModel Parse(AttributeData attribute, IPropertySymbol? property, INamedTypeSymbol store, Compilation compilation)
    {
        if (!CanConstruct(attribute, store, compilation))
        {
            return new(ValidationRules.Throw($"{attribute.AttributeClass!.Name} can't be constructed by the code of {store.Name}"));
        }

        var message = BuiltInName(attribute) is null || Option(attribute, "ErrorMessage") is not null ? null : Resource(Option(attribute, ResourceType), Option(attribute, ResourceName), store, compilation);
        var rule = new AttributeRuleModel(Creation(attribute, message), IsLocalized: message is not null);
        var (value, type) = property is null ? ($"(({store.ToCode()})store)", store) : (ValidationRules.Read(store, property.Name), property.Type);
        switch (BuiltInName(attribute))
        {
            case not null when LimitsLength(attribute) && HasCount(type.NullableUnderlying() ?? type):
                return rule with { Count = value + (type.IsValueType && type.NullableUnderlying() is null ? ".Count" : "?.Count") };

            case "Compare" when Argument(attribute, 0) is string other && ValidationRules.TypeOf(other, store, compilation) is not null:
                // The attribute only words the message, for which it takes the other property's name as it is shown.
                var declarations = store.OwnAndInheritedMembers().OfType<IPropertySymbol>().FirstOrDefault(known => known.Name == other)?.SelfAndOverridden() ?? [];
                var shown = DisplayNameOf([.. declarations], store, compilation) is { } name ? $"{name} ?? {CSharpText.Quote(other)}" : null;
                return new(Creation(attribute, message, shown), message is not null || shown is not null, Check: $"object.Equals({value}, {ValidationRules.Read(store, other)}) ? null : new {Result}(null)");

            case "CustomValidation" when FindCustomMethod(attribute) is { } method && SymbolRules.CanUse(method, store, compilation) && compilation.HasImplicitConversion(type, method.Parameters[0].Type):
                return rule with { Check = $"{method.ContainingType.ToCode()}.{CSharpText.Identifier(method.Name)}({value}{(method.Parameters.Length > 1 ? ", context" : "")})" };

            default:
                return rule;
        }
    }

    private static string Creation(AttributeData attribute, string? message = null, string? arguments = null)
    {
        arguments ??= attribute.ConstructorArguments
            .Select((value, index) => value.IsNull ? $"default({attribute.AttributeConstructor!.Parameters[index].Type.ToCode()})" : value.ToCode())
            .CommaSeparated();
        var options = attribute.NamedArguments
            .Where(option => message is null || option.Key is not (ResourceType or ResourceName))
            .Select(option => $"{CSharpText.Identifier(option.Key)} = {option.Value.ToCode()}")
            .Concat(message is null ? [] : ["ErrorMessage = " + message])
            .CommaSeparated();
        return $"new {attribute.AttributeClass!.ToCode()}({arguments}){(options.Length > 0 ? $" {{ {options} }}" : "")}";
    }

    // A resource that another generator writes can't be seen from here, and is left to the attribute.
    private static string? DisplayNameOf(List<ISymbol> declarations, INamedTypeSymbol store, Compilation compilation) =>
        declarations.Select(declaration => declaration.FindAttribute(Namespace + ".DisplayAttribute")).FirstOrDefault(found => found is not null) is { } display && Option(display, "Name") is string name
            ? Option(display, "ResourceType") is not { } resources ? CSharpText.Quote(name) : Resource(resources, name, store, compilation) ?? $"{Creation(display)}.GetName()"
            : null;

    private static string? Resource(object? type, object? name, INamedTypeSymbol store, Compilation compilation) =>
        FindResource(type, name) is { } resource && TypeRules.IsNameable(resource.ContainingType) && compilation.IsSymbolAccessibleWithin(resource.GetMethod!, store)
            ? $"{resource.ContainingType.ToCode()}.{CSharpText.Identifier(resource.Name)}"
            : null;
}
