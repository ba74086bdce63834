using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StateStore.Generator.Parsing;

/// <summary>Which stores are validated, and which of their members a rule can name.</summary>
internal static class ValidationRules
{
    public const string DefaultName = "Validation";
    public const string RenameOption = "ValidationName";

    public static bool AsksForValidation(INamedTypeSymbol type) =>
        type.FindAttribute(KnownTypes.StoreAttribute)?.NamedArguments.Any(option => option is { Key: "Validate", Value: { Kind: TypedConstantKind.Primitive, Value: true } }) == true;

    public static bool IsValidated(INamedTypeSymbol type) => type.SelfAndBases().Any(AsksForValidation);

    public static bool HasPackage(Compilation compilation) => !compilation.GetTypesByMetadataName("StateStore.Forms.StoreValidation").IsEmpty;

    /// <summary>The name of the <c>Validation</c> property, which the store or one of its bases may have changed.</summary>
    public static string NameOf(INamedTypeSymbol store) =>
        store.SelfAndBases().Select(type => StoreRules.GetOption(type, RenameOption)).FirstOrDefault(SyntaxFacts.IsValidIdentifier) ?? DefaultName;

    /// <summary>The nearest base store, if it has rules for this one to inherit.</summary>
    public static INamedTypeSymbol? FindValidatedBase(INamedTypeSymbol store) => StoreRules.FindBaseStore(store) is { } baseStore && IsValidated(baseStore) ? baseStore : null;

    /// <summary>The store and those of its bases whose rules no other store lists, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> Covered(INamedTypeSymbol store) => FindValidatedBase(store) is null ? store.SelfAndBases() : StoreRules.SelfAndPlainBases(store);

    /// <summary>Whether the store gets a <c>Validation</c> property of its own.</summary>
    public static bool DeclaresProperty(INamedTypeSymbol store) => IsValidated(store) && (FindValidatedBase(store) is not { } inherited || NameOf(inherited) != NameOf(store));

    public static bool CanRead(IPropertySymbol property, INamedTypeSymbol store, Compilation compilation) =>
        property is { IsStatic: false, IsIndexer: false, CanBeReferencedByName: true, GetMethod: { } getter }
        && TypeRules.IsStorable(property.Type)
        && compilation.IsSymbolAccessibleWithin(getter, store);

    /// <summary>The properties that the store can read, with those that its selectors will become. The nearest of a name comes first.</summary>
    public static IEnumerable<(string Name, ITypeSymbol Type)> Readable(INamedTypeSymbol store, Compilation compilation)
    {
        foreach (var member in store.OwnAndInheritedMembers())
        {
            if (member is IPropertySymbol property && CanRead(property, store, compilation))
            {
                yield return (property.Name, property.Type);
            }
            else if (member is IMethodSymbol method && SelectorRules.IsSelector(method) && SelectorRules.BecomesProperty(method) && SelectorRules.GetName(method) is { } name)
            {
                yield return (name, method.ReturnType);
            }
        }
    }

    public static ITypeSymbol? TypeOf(string property, INamedTypeSymbol store, Compilation compilation) => Readable(store, compilation).FirstOrDefault(known => known.Name == property).Type;

    /// <summary>Code that reads a property of the parameter <c>store</c>.</summary>
    public static string Read(INamedTypeSymbol store, string property) => $"(({store.ToCode()})store).{Model.CSharpText.Identifier(property)}";

    /// <summary>Stands for a rule that an analyzer reports, so that it is no pass in a build without analyzers either.</summary>
    public static string Throw(string problem) => $"throw new global::System.InvalidOperationException({Model.CSharpText.Quote(problem + ".")})";
}
