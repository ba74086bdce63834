using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>The attributes that matter to callers, and so belong on the generated member too.</summary>
internal static class MirroredAttributes
{
    private static readonly string[] OnMembers =
    [
        KnownTypes.ObsoleteAttribute,
        "System.ComponentModel.EditorBrowsableAttribute",
        "System.Diagnostics.CodeAnalysis.ExperimentalAttribute",
        "System.Runtime.Versioning.SupportedOSPlatformAttribute",
        "System.Runtime.Versioning.UnsupportedOSPlatformAttribute",
    ];

    private static readonly string[] OnValues =
    [
        "System.Diagnostics.CodeAnalysis.DisallowNullAttribute",
        "System.Diagnostics.CodeAnalysis.DoesNotReturnIfAttribute",
        "System.Diagnostics.CodeAnalysis.DynamicallyAccessedMembersAttribute",
        "System.Diagnostics.CodeAnalysis.MaybeNullWhenAttribute",
        "System.Diagnostics.CodeAnalysis.NotNullAttribute",
        "System.Diagnostics.CodeAnalysis.NotNullIfNotNullAttribute",
        "System.Diagnostics.CodeAnalysis.NotNullWhenAttribute",
        "System.Diagnostics.CodeAnalysis.StringSyntaxAttribute",
        "System.Runtime.CompilerServices.CallerArgumentExpressionAttribute",
        "System.Runtime.CompilerServices.CallerFilePathAttribute",
        "System.Runtime.CompilerServices.CallerLineNumberAttribute",
        "System.Runtime.CompilerServices.CallerMemberNameAttribute",
        "System.Runtime.CompilerServices.DateTimeConstantAttribute",
        "System.Runtime.InteropServices.DefaultParameterValueAttribute",
        KnownTypes.AllowNullAttribute,
        KnownTypes.MaybeNullAttribute,
        KnownTypes.OptionalAttribute,
    ];

    public static EquatableArray<string> OfMember(IMethodSymbol method) => Copy(method.GetAttributes(), OnMembers);

    /// <summary>For a parameter, type parameter or return value.</summary>
    public static EquatableArray<string> OfValue(ImmutableArray<AttributeData> attributes) => Copy(attributes, OnValues);

    private static EquatableArray<string> Copy(ImmutableArray<AttributeData> attributes, string[] names) =>
        attributes.Where(attribute => names.Any(attribute.AttributeClass.IsNamed) && IsWellFormed(attribute)).Select(SymbolText.ToCode).ToEquatableArray();

    private static bool IsWellFormed(AttributeData attribute) =>
        attribute.AttributeConstructor is not null
        && attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.Value)).All(value => value.Kind != TypedConstantKind.Error);
}
