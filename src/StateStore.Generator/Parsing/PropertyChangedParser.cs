using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Finds a <c>PropertyChanged</c> event the class already has, so that a store never ends up with two.</summary>
internal static class PropertyChangedParser
{
    private const string EventName = "PropertyChanged";
    private static readonly string[] RaiseMethodNames = ["OnPropertyChanged", "RaisePropertyChanged", "NotifyPropertyChanged"];

    public static PropertyChangedModel Parse(INamedTypeSymbol store, bool hasBaseStore, Compilation compilation)
    {
        var types = StoreRules.SelfAndPlainBases(store).ToList();
        var events = types.SelectMany(type => type.GetMembers()).OfType<IEventSymbol>().Where(ImplementsInterface).ToList();
        var existing = events.FirstOrDefault();
        var isRelayed = existing is not null && events.All(found => found.ExplicitInterfaceImplementations.IsEmpty);
        var inheritsInterface = !hasBaseStore && store.BaseType?.AllInterfaces.Any(type => type.IsNamed(KnownTypes.NotifyPropertyChanged)) == true;
        if (existing is null && !inheritsInterface)
        {
            return new(hasBaseStore ? PropertyChangedKind.Settled : PropertyChangedKind.Generated);
        }

        if (FindRaiseMethod(types, store, compilation) is { } raise)
        {
            return new(TakesArguments(raise) ? PropertyChangedKind.RaiseWithArguments : PropertyChangedKind.RaiseWithName, raise.Name, isRelayed);
        }

        if (SymbolEqualityComparer.Default.Equals(existing?.ContainingType, store))
        {
            return existing is { IsAbstract: false, IsPartialDefinition: false, AddMethod.IsImplicitlyDeclared: true } ? new(PropertyChangedKind.OwnEvent, IsRelayed: isRelayed) : new(PropertyChangedKind.Settled);
        }

        return new(existing is { DeclaredAccessibility: Accessibility.Public, IsAbstract: false }
            ? PropertyChangedKind.GeneratedAndForwarded
            : PropertyChangedKind.Generated);
    }

    private static bool ImplementsInterface(IEventSymbol candidate) =>
        candidate is { Name: EventName, IsStatic: false, DeclaredAccessibility: Accessibility.Public }
            ? candidate.Type.IsNamed(KnownTypes.PropertyChangedEventHandler)
            : candidate.ExplicitInterfaceImplementations.Any(implemented => implemented.ContainingType.IsNamed(KnownTypes.NotifyPropertyChanged));

    // One that takes the event arguments is preferred: those are cached, so raising allocates nothing.
    private static IMethodSymbol? FindRaiseMethod(List<INamedTypeSymbol> types, INamedTypeSymbol store, Compilation compilation) =>
        types.SelectMany(type => RaiseMethodNames.SelectMany(name => type.GetMembers(name)))
            .OfType<IMethodSymbol>()
            .Where(method => method is { IsStatic: false, IsGenericMethod: false, Parameters: [{ RefKind: RefKind.None } first, ..] }
                && (TakesArguments(method) || first.Type.SpecialType == SpecialType.System_String)
                && method.Parameters.Skip(1).All(parameter => parameter.IsOptional || parameter.IsParams)
                && SymbolRules.CanUse(method, store, compilation, store))
            .OrderByDescending(TakesArguments)
            .FirstOrDefault();

    private static bool TakesArguments(IMethodSymbol method) => method.Parameters[0].Type.IsNamed(KnownTypes.PropertyChangedEventArgs);
}
