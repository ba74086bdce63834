using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

// The codecs of nested stores, with the code that constructs one for a load.
internal sealed partial class JsonCodecs
{
    private readonly UniqueNames _functions = new();

    // The stores whose constructors are being written. One that takes its own kind would otherwise never end.
    private HashSet<ISymbol> _constructing = new(SymbolEqualityComparer.Default);

    // The base stores whose derived types are being written, each with the name of its local function once something refers back to it.
    private readonly Dictionary<ISymbol, string?> _hierarchies = new(SymbolEqualityComparer.Default);

    private string DescribeStore(INamedTypeSymbol type) => type.HasAttribute(JsonAttributes.DerivedType) ? DescribeHierarchy(type) : DescribeExactly(type);

    // In a tree such as Sum(Node left, Node right), writing the whole hierarchy out for each parameter would grow factorially with its classes.
    private string DescribeHierarchy(INamedTypeSymbol type)
    {
        if (_hierarchies.TryGetValue(type, out var function))
        {
            return $"{_hierarchies[type] = function ?? _functions.Claim("__Hierarchy")}()";
        }

        // Any class of the hierarchy may be constructed in it. A generic one keeps the guard, as it can take ever larger versions of itself.
        var outer = _constructing;
        _constructing = type.IsGenericType ? outer : new(SymbolEqualityComparer.Default);
        _hierarchies.Add(type, null);
        var codec = DescribeWithDerived(type);
        (function, _constructing) = (_hierarchies[type], outer);
        _hierarchies.Remove(type);

        var codecType = $"{Codec}<{Code(type)}>";
        return function is null ? codec : $"new global::System.Func<{codecType}>(static () => {{ return {function}(); static {codecType} {function}() => {codec}; }})()";
    }

    private string DescribeWithDerived(INamedTypeSymbol type)
    {
        var derived = type.GetAttributes().Select(attribute => DescribeDerived(type, attribute)).OfType<string>().ToList();
        if (derived.Count == 0)
        {
            return DescribeExactly(type);
        }

        var typeProperty = type.FindAttribute(JsonAttributes.Polymorphic)?.NamedArguments
            .FirstOrDefault(named => named is { Key: "TypeDiscriminatorPropertyName", Value.Kind: TypedConstantKind.Primitive }).Value.Value as string;
        return $"{Codec}.Polymorphic({DescribeExactly(type)}, {CSharpText.Quote(typeProperty ?? "$type")}, {derived.CommaSeparated()})";
    }

    private string? DescribeDerived(INamedTypeSymbol declared, AttributeData attribute) =>
        attribute.AttributeClass.IsNamed(JsonAttributes.DerivedType)
        && attribute.FirstArgument() is INamedTypeSymbol derived
        && attribute.ConstructorArguments is [_, { Value: string or int } discriminator]
        && derived.SelfAndBases().Contains(declared, SymbolEqualityComparer.Default)
        && CanUse(derived)
            ? $"({discriminator.ToCode()}, {DescribeExactly(derived)})"
            : null;

    private string DescribeExactly(INamedTypeSymbol type) =>
        $"{Codec}.Store<{Code(type)}>({ForTypeArguments(type).Prepend(Factory(type) ?? "null").CommaSeparated()})";

    private string? Factory(INamedTypeSymbol type)
    {
        if (type.IsAbstract || ChooseConstructor(type) is not { } constructor || !_constructing.Add(type.OriginalDefinition))
        {
            return null;
        }

        var arguments = constructor.Parameters.Select(parameter => Argument(type, parameter)).CommaSeparated();
        var required = SymbolRules.RequiredMembers(constructor).Select(RequiredMember).CommaSeparated();
        _constructing.Remove(type.OriginalDefinition);
        return $"static arguments => new {Code(type)}({arguments}){(required.Length > 0 ? $" {{ {required} }}" : "")}";
    }

    private IMethodSymbol? ChooseConstructor(INamedTypeSymbol type) => type.InstanceConstructors
        .Where(constructor => CanUse(constructor) && constructor.Parameters.All(parameter =>
            parameter.RefKind is RefKind.None or RefKind.In && TypeRules.IsStorable(parameter.Type) && TypeRules.IsNameable(parameter.Type)))
        .Where(constructor => SymbolRules.RequiredMembers(constructor).Select(TypeOf).All(TypeRules.IsStorable) && !NeedsForbidden(constructor.OriginalDefinition))
        .OrderByDescending(constructor => constructor.HasAttribute(JsonAttributes.Constructor))
        .ThenBy(constructor => constructor.Parameters.Count(parameter => !parameter.IsOptional && StateFor(type, parameter) is null))
        .ThenBy(constructor => constructor.Parameters.Length)
        .FirstOrDefault();

    private bool NeedsForbidden(IMethodSymbol constructor) => SymbolRules.RequiredMembers(constructor)
        .SelectMany(member => new[] { member, TypeOf(member) })
        .Concat(constructor.Parameters.Select(parameter => parameter.Type))
        .Any(symbol => ObsoleteRules.IsForbidden(symbol, owner));

    private static ITypeSymbol TypeOf(ISymbol member) => member is IPropertySymbol property ? property.Type : ((IFieldSymbol)member).Type;

    // Metadata doesn't say which properties were partial, so in another assembly's store any may be state.
    private static bool IsState(IPropertySymbol property) =>
        property is { IsStatic: false, IsIndexer: false } && (property.IsPartialDefinition || property.DeclaringSyntaxReferences.IsEmpty);

    private static IPropertySymbol? StateFor(INamedTypeSymbol type, IParameterSymbol parameter) =>
        type.OwnAndInheritedMembers().OfType<IPropertySymbol>().FirstOrDefault(property => IsState(property) && property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));

    private string Argument(INamedTypeSymbol type, IParameterSymbol parameter)
    {
        var otherwise = parameter.HasExplicitDefaultValue && parameter.ExplicitDefaultValue is { } value ? SymbolText.Constant(parameter.Type, value) : null;
        return StateFor(type, parameter) is { } state ? State(state, parameter.Type, isRequired: false, otherwise)
            : parameter.IsOptional ? Constant(parameter.Type, otherwise)
            : Service(parameter.Name, parameter.Type);
    }

    private string RequiredMember(ISymbol member) => $"{CSharpText.Identifier(member.Name)} = " + (member is IPropertySymbol property && IsState(property)
        ? State(property, property.Type, isRequired: true, otherwise: null)
        : Service(member.Name, TypeOf(member)));

    private string State(IPropertySymbol property, ITypeSymbol type, bool isRequired, string? otherwise)
    {
        var ignore = JsonAttributes.IgnoreCondition(property);
        if (ignore is "Always" or "WhenReading"
            || property.HasOrInherits(KnownTypes.SecretAttribute)
            || property.HasOrInherits(KnownTypes.TransientAttribute)
            || Mentions(type, _constructing))
        {
            // The load that follows fills in what it may.
            return Constant(type, otherwise);
        }

        var required = isRequired && (ignore is null or "Never") ? "true" : "false";
        return $"arguments.State<{Code(type)}>({CSharpText.Quote(JsonAttributes.NameOf(property))}, {ForProperty(property, type) ?? Default(type)}, {required}{(otherwise is null ? "" : ", " + otherwise)})";
    }

    private static bool Mentions(ITypeSymbol type, HashSet<ISymbol> definitions) => type switch
    {
        IArrayTypeSymbol array => Mentions(array.ElementType, definitions),
        INamedTypeSymbol named => definitions.Contains(named.OriginalDefinition) || named.TypeArguments.Any(argument => Mentions(argument, definitions)),
        _ => false,
    };

    private static string Constant(ITypeSymbol type, string? value) => value is null ? $"default({Code(type)})" : $"({Code(type)})({value})";

    private static string Service(string name, ITypeSymbol type) => $"arguments.Service<{Code(type)}>({CSharpText.Quote(name)})";
}
