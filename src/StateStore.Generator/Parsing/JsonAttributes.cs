using System.Text;
using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Reads the attributes of System.Text.Json.</summary>
internal static class JsonAttributes
{
    public const string Namespace = "System.Text.Json.Serialization.";
    public const string Constructor = Namespace + "JsonConstructorAttribute";
    public const string Converter = Namespace + "JsonConverterAttribute";
    public const string DerivedType = Namespace + "JsonDerivedTypeAttribute";
    public const string Ignore = Namespace + "JsonIgnoreAttribute";
    public const string Include = Namespace + "JsonIncludeAttribute";
    public const string Polymorphic = Namespace + "JsonPolymorphicAttribute";

    private const string PropertyName = Namespace + "JsonPropertyNameAttribute";

    public static AttributeData? FindInherited(IPropertySymbol property, string attribute) =>
        property.FindAttribute(attribute) ?? (property.OverriddenProperty is { } overridden ? FindInherited(overridden, attribute) : null);

    public static string? GivenName(IPropertySymbol property) => FindInherited(property, PropertyName)?.FirstArgument() as string;

    /// <summary>The name of its <c>JsonIgnoreCondition</c>, or null if it isn't marked.</summary>
    public static string? IgnoreCondition(IPropertySymbol property) => ConditionOf(FindInherited(property, Ignore));

    public static string? ConditionOf(AttributeData? ignore) => ignore switch
    {
        null => null,
        { NamedArguments: [{ Value: { Kind: TypedConstantKind.Enum, Type: { } type, Value: { } value } }] } =>
            type.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => value.Equals(field.ConstantValue))?.Name,
        _ => "Always",
    };

    public static object? FirstArgument(this AttributeData attribute) => attribute.ConstructorArguments is [{ Kind: not TypedConstantKind.Array } first, ..] ? first.Value : null;

    /// <summary>Its name in JSON. Like <c>JsonNamingPolicy.CamelCase</c>, this lowers the leading capitals, but not one that starts the next word.</summary>
    public static string NameOf(IPropertySymbol property)
    {
        if (GivenName(property) is { } given)
        {
            return given;
        }

        var name = new StringBuilder(property.Name);
        for (var i = 0; i < name.Length && char.IsUpper(name[i]) && (i == 0 || i + 1 == name.Length || char.IsUpper(name[i + 1])); i++)
        {
            name[i] = char.ToLowerInvariant(name[i]);
        }

        return name.ToString();
    }
}
