using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Works out how each state property gets its value in a new store.</summary>
internal static class ResetParser
{
    public static ResetModel Parse(INamedTypeSymbol store, List<IPropertySymbol> state, UserCode code)
    {
        var constructors = new ConstructorInspection(store, code).Run();
        var inherited = constructors.Assigned.Where(pair => !state.Contains(pair.Key, SymbolEqualityComparer.Default))
            .Select(pair => new ResetPropertyModel(pair.Key.Name, "", IsInherited: true, ResetTraits.Assigned | OriginOf(pair.Value, pair.Key, code), Initializer: null));
        var properties = state.Select(property => Parse(property, constructors, code))
            .Where(property => property is not { Traits: ResetTraits.None, Initializer: null })
            .Concat(inherited)
            .ToEquatableArray();
        return new(constructors.IsOpaque, properties, properties.SelectMany(property => property.Initializer?.Arguments ?? default).Distinct().ToEquatableArray());
    }

    private static ResetPropertyModel Parse(IPropertySymbol property, ConstructorInspection constructors, UserCode code)
    {
        var hooks = HookParser.Find(property, code.Compilation).ToList();
        var traits = (property.SetMethod is { IsInitOnly: true } ? ResetTraits.Init : ResetTraits.None)
            | (hooks.Exists(hook => constructors.MayChangeState(hook.Method)) ? ResetTraits.Cascades : ResetTraits.None);
        InitializerModel? initializer = null;
        if (constructors.Assigned.TryGetValue(property, out var values))
        {
            // The only constructor's assignment is as good as an initializer, unless a hook or an object initializer has a say.
            traits |= ResetTraits.Assigned | (property.IsRequired ? ResetTraits.Required : OriginOf(values, property, code));
            var isPlain = property is { IsRequired: false, SetMethod: not { IsInitOnly: true }, ContainingType.InstanceConstructors.Length: 1 } && hooks.Count == 0;
            initializer = isPlain && values is [{ Parent: AssignmentExpressionSyntax } only] ? InitializerParser.Parse(only, property, code) : null;
        }
        else if (property.IsRequired)
        {
            traits |= ResetTraits.Required;
        }
        else if (code.SyntaxOf(property) is PropertyDeclarationSyntax { Initializer.Value: var value })
        {
            initializer = InitializerParser.Parse(value, property, code);
            traits |= InitializerParser.OriginOf(value, property, code) | (initializer is null ? ResetTraits.Remembered : ResetTraits.None);
        }

        return new(property.Name, property.Type.ToCode(), IsInherited: false, traits, initializer);
    }

    // Where constructors disagree the value counts as made for the store, which makes the runtime refuse what it can't be sure of.
    private static ResetTraits OriginOf(List<ExpressionSyntax?> values, IPropertySymbol property, UserCode code) =>
        values.Select(value => value is null ? ResetTraits.Own : InitializerParser.OriginOf(value, property, code)).Distinct().ToList() is [var agreed] ? agreed : ResetTraits.Own;
}
