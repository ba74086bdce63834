using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class ActionParser
{
    private static readonly string[] SyncOptions = ["OnError", "Initializer"];
    private static readonly string[] AsyncOptions = [.. SyncOptions, "Concurrency", "DebounceMs", "TimeoutMs"];

    public static EquatableArray<ActionModel> Parse(INamedTypeSymbol store, Compilation compilation, CancellationToken cancellationToken)
    {
        var methods = ActionRules.GetActions(store).Where(method => !MethodRules.IsDuplicate(method, compilation)).ToList();
        var descriptors = new UniqueNames();
        return methods.Where(method => FindHidingStore(method, compilation) is null).Select(ParseAction).ToEquatableArray();

        ActionModel ParseAction(IMethodSymbol method)
        {
            var overridden = ActionRules.FindOverriddenAction(method);
            var token = ActionRules.FindToken(method);
            return new ActionModel
            {
                DescriptorName = descriptors.ClaimDescriptor(method.Name + "Action", method),
                Method = MethodParser.Parse(method, MethodRules.WidestAccessibility((overridden ?? method).OriginalDefinition), token, cancellationToken),
                Kind = ActionRules.GetKind(method),
                ResultType = GetResultType(method)?.ToCode(),
                Overriding = overridden is not null ? Overriding.Override : CanBeOverridden(method) ? Overriding.Virtual : Overriding.None,
                IsOutranked = IsOutranked(method, compilation),
                HasUnwritableConstraint = ConstraintRules.FindUnwritable(method) is not null,
                HasTokenlessOverload = HasTokenlessOverload(method, methods, compilation),
                Options = GetOptions(method),
                Middleware = MiddlewareParser.Parse(method.SelfAndOverridden().Reverse(), store, compilation),
                JsonParameters = JsonParser.ParseParameters(method, token, store, compilation),
                Command = CommandParser.Parse(method, compilation),
            };
        }
    }

    /// <summary>
    /// The store between this override and its base action whose dispatcher hides that action. A private method hides nothing from a derived
    /// class, but the dispatcher's is public, and C# can't override past it.
    /// </summary>
    public static INamedTypeSymbol? FindHidingStore(IMethodSymbol method, Compilation compilation)
    {
        return ActionRules.FindOverriddenAction(method)?.ContainingType is { } origin
            ? method.ContainingType.Bases().TakeWhile(type => !SymbolEqualityComparer.Default.Equals(type, origin)).Where(StoreRules.IsStore).FirstOrDefault(Hides)
            : null;

        // Another assembly shows its dispatcher but not its private actions. In this one it is the other way round.
        bool Hides(INamedTypeSymbol store) => store.GetMembers(FacadeKind.Actions.FactoryName).OfType<IMethodSymbol>().FirstOrDefault(factory => factory.Parameters.IsEmpty) is { } factory
            ? factory.ReturnType.GetMembers(method.Name).OfType<IMethodSymbol>().Any(other => compilation.IsSymbolAccessibleWithin(other, method.ContainingType) && IsInTheWay(other))
            : store.GetMembers(method.Name).OfType<IMethodSymbol>().Where(ActionRules.IsAction).Any(other => IsInTheWay(other) || IsTokenlessInTheWay(other));

        bool IsInTheWay(IMethodSymbol other) => !CanBeOverridden(other) && MethodRules.HaveSameParameters(other, method, compilation);

        bool IsTokenlessInTheWay(IMethodSymbol other) =>
            HasTokenlessOverload(other.OriginalDefinition, [.. ActionRules.GetActions(other.OriginalDefinition.ContainingType)], compilation)
            && MethodRules.HaveSameParameters(other, method, compilation, parameter => !SymbolEqualityComparer.Default.Equals(parameter, ActionRules.FindToken(other)));
    }

    private static bool HasTokenlessOverload(IMethodSymbol method, List<IMethodSymbol> actions, Compilation compilation) =>
        ActionRules.FindToken(method) is not null && ActionRules.FindOverriddenAction(method) is null && !IsTokenlessSignatureTaken(method, actions, compilation);

    private static bool CanBeOverridden(IMethodSymbol method) =>
        (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed && !method.ContainingType.IsSealed;

    // C# prefers any overload that a derived class declares to an override, however well the override fits.
    private static bool IsOutranked(IMethodSymbol method, Compilation compilation)
    {
        if (method is not { IsOverride: true, IsGenericMethod: false })
        {
            return false;
        }

        var origin = method.SelfAndOverridden().Last().ContainingType;
        return method.ContainingType.SelfAndBases().TakeWhile(type => !SymbolEqualityComparer.Default.Equals(type, origin))
            .SelectMany(type => type.GetMembers(method.Name)).OfType<IMethodSymbol>()
            .Any(other => !other.IsOverride && MayTakeArguments(other));

        bool MayTakeArguments(IMethodSymbol other) =>
            other.Parameters.Any(parameter => parameter.IsParams)
            || (other.Parameters.Length >= method.Parameters.Length && other.Parameters.All(parameter => parameter.Ordinal < method.Parameters.Length
                ? other.IsGenericMethod || compilation.HasImplicitConversion(method.Parameters[parameter.Ordinal].Type, parameter.Type)
                : parameter.IsOptional));
    }

    private static ITypeSymbol? GetResultType(IMethodSymbol method) =>
        ActionRules.IsAsync(method) ? ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault()
        : method.ReturnsVoid ? null
        : method.ReturnType;

    // By an overload the user wrote, or by the tokenless form of an earlier one.
    private static bool IsTokenlessSignatureTaken(IMethodSymbol method, List<IMethodSymbol> actions, Compilation compilation)
    {
        var position = actions.IndexOf(method);
        return actions.Where((other, index) => index != position && other.Name == method.Name && Collides(other, isEarlier: index < position)).Any();

        bool Collides(IMethodSymbol other, bool isEarlier) =>
            MatchWithout(other, ActionRules.FindToken(method)) || (isEarlier && MatchWithout(other, ActionRules.FindToken(method), ActionRules.FindToken(other)));

        bool MatchWithout(IMethodSymbol other, params IParameterSymbol?[] omitted) =>
            MethodRules.HaveSameParameters(method, other, compilation, parameter => !omitted.Contains(parameter, SymbolEqualityComparer.Default));
    }

    private static EquatableArray<string> GetOptions(IMethodSymbol method)
    {
        var given = method.FindAttribute(KnownTypes.ActionAttribute)!.NamedArguments.Where(named => named.Value.Kind != TypedConstantKind.Error);
        return (ActionRules.IsAsync(method) ? AsyncOptions : SyncOptions)
            .SelectMany(option => given.Where(named => named.Key == option).Take(1))
            .Select(named => $"{named.Key} = {named.Value.ToCode()}")
            .ToEquatableArray();
    }
}
