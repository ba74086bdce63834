using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Which members are selectors, and what they are called.</summary>
internal static class SelectorRules
{
    private const string Prefix = "Get";

    public static bool IsSelector(IMethodSymbol method) => method.HasAttribute(KnownTypes.SelectorAttribute) && IsValid(method.OriginalDefinition);

    public static bool IsValid(IMethodSymbol method) =>
        !method.ReturnsVoid
        && GetName(method) is not null
        && MethodRules.CanBeWrapped(method)
        && (ConstraintRules.FindUnwritable(method) is null || OverridesSelector(method));

    /// <summary><c>X</c> for <c>GetX</c>, and null for any other name, <c>Getaway</c> included.</summary>
    public static string? GetName(IMethodSymbol method) =>
        method.Name.StartsWith(Prefix, StringComparison.Ordinal)
        && method.Name.Substring(Prefix.Length) is var name
        && SyntaxFacts.IsValidIdentifier(name)
        && !char.IsLower(name[0])
            ? name
            : null;

    public static bool BecomesProperty(IMethodSymbol method) => method is { Parameters.IsEmpty: true, IsGenericMethod: false };

    /// <summary>Whether a base store's generated member already reaches this method through virtual dispatch.</summary>
    public static bool OverridesSelector(IMethodSymbol method) =>
        method.SelfAndOverridden().Skip(1).Any(overridden => IsSelector(overridden) && StoreRules.IsStore(overridden.ContainingType));

    /// <summary>The selector methods that each need a generated member on this store.</summary>
    public static IEnumerable<IMethodSymbol> GetSelectors(INamedTypeSymbol store, Compilation compilation) =>
        store.GetMembers().OfType<IMethodSymbol>().Where(method => IsSelector(method) && !OverridesSelector(method) && !MethodRules.IsDuplicate(method, compilation));

    /// <summary>Whether the member for this selector can't be added. When <c>GetX()</c> and <c>GetX(int)</c> both want <c>X</c>, the property gets it.</summary>
    public static bool IsNameTaken(IMethodSymbol method, FacadeModel?[] facades, Compilation compilation)
    {
        var (store, name) = (method.ContainingType, GetName(method)!);
        if (facades.Any(facade => facade?.PropertyName == name || facade?.TypeName == name))
        {
            return true;
        }

        return BecomesProperty(method)
            ? StoreRules.IsNameTaken(store, name)
            : StoreRules.NameHolders(store, name).Any(holder => holder is not IMethodSymbol overload || MethodRules.HaveSameParameters(method, overload, compilation))
                || GetSelectors(store, compilation).Any(other => other.Name == method.Name && BecomesProperty(other));
    }

    /// <summary>The <c>GetX</c> behind a valid <c>[Selector] partial T X { get; }</c>. It needs no attribute of its own.</summary>
    public static IMethodSymbol? FindMethod(IPropertySymbol property, Compilation compilation)
    {
        if (property is not { IsStatic: false, SetMethod: null } || !StateRules.CanHaveField(property) || !property.HasAttribute(KnownTypes.SelectorAttribute))
        {
            return null;
        }

        var store = property.ContainingType;
        var method = store.SelfAndBases()
            .SelectMany(type => type.GetMembers(Prefix + property.Name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => BecomesProperty(candidate) && compilation.IsSymbolAccessibleWithin(candidate, store));
        var isUsable = method is not null
            && MethodRules.CanBeWrapped(method)
            && !MethodRules.IsDuplicate(method, compilation)
            && compilation.HasImplicitConversion(method.ReturnType, property.Type);
        return isUsable ? method : null;
    }
}
