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
                Add(property.Name, method, property);
            }
        }

        var methods = SelectorRules.GetSelectors(store, compilation).Where(method => !SelectorRules.IsNameTaken(method, facades, compilation));
        foreach (var method in methods.OrderByDescending(SelectorRules.BecomesProperty))
        {
            Add(SelectorRules.GetName(method)!, method, declared: null);
        }

        return selectors.ToEquatableArray();

        void Add(string name, IMethodSymbol method, IPropertySymbol? declared) => selectors.Add(new SelectorModel(
            name,
            descriptors.ClaimDescriptor(name + "Selector", method),
            MethodParser.Parse(method, MethodRules.WidestAccessibility(method), token: null, cancellationToken),
            declared is null ? null : PropertyParser.Parse(declared),
            (ComparerParser.Find(declared) ?? ComparerParser.Find(method)) is { } comparer ? ComparerParser.Create(comparer, declared?.Type ?? method.ReturnType, store, compilation) : null));
    }
}
