using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class SelectorParser
{
    public static EquatableArray<SelectorModel> Parse(
        INamedTypeSymbol store, List<IPropertySymbol> partialProperties, FacadeModel?[] facades, Compilation compilation, CancellationToken cancellationToken)
    {
        var selectors = new List<SelectorModel>();
        var descriptors = new UniqueNames();

        foreach (var property in partialProperties)
        {
            if (SelectorRules.FindMethod(property, compilation) is { } method)
            {
                Add(property.Name, method, PropertyParser.Parse(property));
            }
        }

        // Properties go first: when GetX() and GetX(int) both want the name X, the property gets it.
        foreach (var method in store.GetMembers().OfType<IMethodSymbol>().Where(SelectorRules.IsSelector).OrderByDescending(SelectorRules.BecomesProperty))
        {
            var name = SelectorRules.GetName(method)!;
            if (!SelectorRules.OverridesSelector(method)
                && !MethodRules.IsDuplicate(method, compilation)
                && !CollidesWithUserMember(name, method, compilation)
                && !facades.Any(facade => facade?.PropertyName == name || facade?.TypeName == name)
                && !selectors.Any(selector => selector.IsProperty && selector.Name == name))
            {
                Add(name, method, declared: null);
            }
        }

        return selectors.ToEquatableArray();

        void Add(string name, IMethodSymbol method, PropertyModel? declared) => selectors.Add(new SelectorModel(
            name,
            descriptors.Claim(name + "Selector"),
            MethodParser.Parse(method, MethodRules.WidestAccessibility(method), token: null, cancellationToken),
            declared));
    }

    private static bool CollidesWithUserMember(string name, IMethodSymbol method, Compilation compilation) =>
        StoreRules.IsNameOfTypeOrTypeParameter(method.ContainingType, name)
        || method.ContainingType.GetMembers(name).Any(member =>
            member is not IMethodSymbol overload || SelectorRules.BecomesProperty(method) || MethodRules.HaveSameParameters(method, overload, compilation));
}
