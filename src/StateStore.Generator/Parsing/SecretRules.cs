using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Which secrets other serializers must leave out, and what the user has not already told them.</summary>
internal static class SecretRules
{
    public static bool IsConcealed(IPropertySymbol property) => property.HasOrInherits(KnownTypes.SecretAttribute) && !property.HasOrInherits(JsonAttributes.Include);

    // System.Text.Json doesn't inherit [JsonIgnore], so an override needs its own.
    public static ConcealmentModel Parse(IPropertySymbol property) => IsConcealed(property)
        ? new(HasAttribute: !property.HasAttribute(JsonAttributes.Ignore), HasMethod: IsSeenByOthers(property) && IsFree(property.ContainingType, GeneratedNames.ShouldSerialize(property.Name)))
        : default;

    private static bool IsSeenByOthers(IPropertySymbol property) =>
        property.DeclaredAccessibility == Accessibility.Public
        || property.HasOrInherits("Newtonsoft.Json.JsonPropertyAttribute")
        || property.HasOrInherits(KnownTypes.DataMemberAttribute);

    private static bool IsFree(INamedTypeSymbol store, string name) =>
        !StoreRules.IsNameTaken(store, name) && store.OwnAndInheritedMembers().All(member => member.Name != name && member.Name != "Get" + name);
}
