using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Finds the events of a store and its plain base classes that the compiler gives a field.</summary>
internal static class EventFieldParser
{
    public static EquatableArray<EventFieldModel> Parse(INamedTypeSymbol store, Compilation compilation) => StoreRules.SelfAndPlainBases(store)
        .SelectMany(type => type.GetMembers().OfType<IEventSymbol>())
        .Where(member => HasField(member) && TypeRules.IsNameable(member.Type) && member.ContainingType.GetMembers(member.Name).OfType<IEventSymbol>().Count() == 1)
        .Where(member => IsOwn(member, store) || CanReach(member, store, compilation))
        .Select(member => new EventFieldModel(member.Name, member.Type.WithNullableAnnotation(NullableAnnotation.Annotated).ToCode(), IsOwn(member, store) ? null : member.ContainingType.ToCode()))
        .ToEquatableArray();

    private static bool IsOwn(IEventSymbol member, INamedTypeSymbol store) => SymbolEqualityComparer.Default.Equals(member.ContainingType, store);

    private static bool HasField(IEventSymbol member) =>
        member is { IsStatic: false, IsAbstract: false, IsExtern: false, IsPartialDefinition: false, CanBeReferencedByName: true, Type.TypeKind: TypeKind.Delegate, AddMethod: { } add }
        && (member.DeclaringSyntaxReferences.IsEmpty ? add.HasAttribute("System.Runtime.CompilerServices.CompilerGeneratedAttribute") : add.IsImplicitlyDeclared);

    // An accessor for a generic class's field would have to repeat that class's type parameters.
    private static bool CanReach(IEventSymbol member, INamedTypeSymbol store, Compilation compilation) =>
        !member.ContainingType.IsGenericType && TypeRules.IsNameable(member.ContainingType) && SymbolRules.CanUse(member.Type, store, compilation) && !ObsoleteRules.IsForbidden(member.ContainingType, store);
}
