using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Which partial properties are the generator's to implement, and which of those are state.</summary>
internal static class StateRules
{
    private static readonly string[] OtherGeneratorsAttributes =
    [
        "System.Text.RegularExpressions.GeneratedRegexAttribute",
        "CommunityToolkit.Mvvm.ComponentModel.ObservablePropertyAttribute",
        "ReactiveUI.SourceGenerators.ReactiveAttribute",
        "ReactiveUI.SourceGenerators.ObservableAsPropertyAttribute",
    ];

    /// <summary>Whether neither the user nor another generator implements this partial property, and generated code can.</summary>
    public static bool NeedsImplementation(IPropertySymbol property) =>
        property is { IsPartialDefinition: true, PartialImplementationPart: null, IsIndexer: false, IsAbstract: false, IsExtern: false, Name.Length: > 0 }
        && property.ExplicitInterfaceImplementations.IsEmpty
        && (property.GetMethod ?? property.SetMethod) is not null
        && TypeRules.IsNameable(property.Type)
        && !BelongsToAnotherGenerator(property);

    public static bool BelongsToAnotherGenerator(IPropertySymbol property) =>
        property.GetAttributes().Any(attribute => OtherGeneratorsAttributes.Any(attribute.AttributeClass.IsNamed));

    public static bool IsValidState(IPropertySymbol property) =>
        !property.IsStatic && CanHaveField(property) && !property.HasAttribute(KnownTypes.SelectorAttribute);

    public static bool CanHaveField(IPropertySymbol property) => property.RefKind == RefKind.None && TypeRules.IsStorable(property.Type);
}
