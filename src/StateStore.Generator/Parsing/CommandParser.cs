using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Decides which actions are commands, and finds their conditions.</summary>
internal static class CommandParser
{
    /// <summary>Whether one parameter is enough to call it. An override is reached through its base store's command.</summary>
    public static bool CanBeCommand(IMethodSymbol action) =>
        !action.IsGenericMethod
        && Arguments(action).Skip(1).All(parameter => parameter.IsOptional || parameter.IsParams)
        && ActionRules.FindOverriddenAction(action) is null;

    public static CommandModel? Parse(IMethodSymbol action, Compilation compilation)
    {
        if (!CanBeCommand(action))
        {
            return null;
        }

        var type = Arguments(action).FirstOrDefault()?.Type;
        var (condition, isForbidden) = FindCondition(action, type, compilation);
        return new CommandModel(condition, isForbidden, type is null ? null : ParsableType(type)?.ToCode());
    }

    private static IEnumerable<IParameterSymbol> Arguments(IMethodSymbol action) =>
        action.Parameters.Where(parameter => parameter.Ordinal != ActionRules.FindToken(action)?.Ordinal);

    private static ITypeSymbol? ParsableType(ITypeSymbol type)
    {
        var value = type.NullableUnderlying() ?? type;
        var isParsable = value is { SpecialType: not SpecialType.System_String, TypeKind: not TypeKind.Interface }
            && value.AllInterfaces.Any(contract => contract.IsNamed(KnownTypes.Parsable) && SymbolEqualityComparer.Default.Equals(contract.TypeArguments[0], value));
        return isParsable ? value.WithNullableAnnotation(NullableAnnotation.NotAnnotated) : null;
    }

    // The nearest class that has the name decides, as it does for the compiler.
    private static (ConditionKind Kind, bool IsForbidden) FindCondition(IMethodSymbol action, ITypeSymbol? argument, Compilation compilation)
    {
        var (store, name) = (action.ContainingType, GeneratedNames.Condition(action.Name));
        var members = store.SelfAndBases().Select(MembersNamed).FirstOrDefault(found => found.Count > 0) ?? [];
        var kind = members.Select(Classify).DefaultIfEmpty().Max();
        var used = members.Concat(members.OfType<IPropertySymbol>().Select(property => property.GetMethod).OfType<ISymbol>());
        return (kind, kind != ConditionKind.None && used.Any(member => ObsoleteRules.IsForbidden(member, store)));

        List<ISymbol> MembersNamed(INamedTypeSymbol type) =>
        [
            .. type.GetMembers(name).Where(member => compilation.IsSymbolAccessibleWithin(member, store)),
            .. type.GetMembers("Get" + name).OfType<IMethodSymbol>()
                .Where(method => type.GetMembers(name).IsEmpty && SelectorRules.IsSelector(method) && StoreRules.IsStore(type) && !MethodRules.IsDuplicate(method, compilation)),
        ];

        ConditionKind Classify(ISymbol member) => member switch
        {
            IPropertySymbol { IsStatic: false, GetMethod: { } getter, Type.SpecialType: SpecialType.System_Boolean }
                when compilation.IsSymbolAccessibleWithin(getter, store) => ConditionKind.Property,
            IMethodSymbol { IsStatic: false, IsGenericMethod: false, ReturnType.SpecialType: SpecialType.System_Boolean } method => method.Parameters switch
            {
                [] => method.Name == name ? ConditionKind.Method : ConditionKind.Property,
                [{ RefKind: RefKind.None or RefKind.In } only] when argument is not null && compilation.HasImplicitConversion(argument, only.Type) => ConditionKind.MethodOfArgument,
                _ => ConditionKind.None,
            },
            _ => ConditionKind.None,
        };
    }
}
