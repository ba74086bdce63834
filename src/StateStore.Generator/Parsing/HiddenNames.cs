using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class HiddenNames
{
    /// <summary>What the user gave a name that a hidden member of this store needs. Nothing is generated for such a store.</summary>
    public static IEnumerable<ISymbol> FindCollisions(INamedTypeSymbol store, FacadeModel?[] facades)
    {
        var present = facades.OfType<FacadeModel>().ToList();
        string?[] names =
        [
            GeneratedNames.Node,
            GeneratedNames.Shape,
            store.IsSealed ? null : GeneratedNames.InheritableShape,
            ValidationRules.IsValidated(store) ? GeneratedNames.Rules : null,
            .. present.Where(facade => facade.HasField).Select(facade => facade.Kind.FieldName),
        ];

        // A factory is a method, so it can have overloads.
        var factories = present.Where(facade => facade.HasFactory(store.IsSealed))
            .SelectMany(facade => StoreRules.NameHolders(store, facade.Kind.FactoryName))
            .Where(holder => holder is not IMethodSymbol method || method is { Parameters.IsEmpty: true, IsGenericMethod: false });
        return names.OfType<string>().SelectMany(name => StoreRules.NameHolders(store, name).Take(1))
            .Concat(factories)
            .Concat(store.GetMembers(GeneratedNames.FacadeStore).OfType<IMethodSymbol>().Where(ActionRules.IsAction).Take(1));
    }
}
