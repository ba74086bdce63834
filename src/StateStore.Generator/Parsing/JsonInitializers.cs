using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>
/// Finds the app's own types in a store's state that have <c>init</c> properties. A generated JSON context assigns those even when the JSON
/// lacks them, so the runtime needs a way to see what their initializers give.
/// </summary>
internal sealed class JsonInitializers(INamedTypeSymbol owner, Compilation compilation)
{
    // A generic type can hold ever larger versions of itself.
    private const int MaxTypes = 500;

    private readonly HashSet<ISymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly List<string> _calls = [];

    /// <returns>The calls that describe them, such as <c>Initializers&lt;Font&gt;(static value => new(value.Name))</c>.</returns>
    public EquatableArray<string> Describe(ITypeSymbol type)
    {
        var pending = new Queue<ITypeSymbol>([type]);
        while (pending.Count > 0 && _seen.Count < MaxTypes)
        {
            foreach (var part in Visit(pending.Dequeue()))
            {
                pending.Enqueue(part);
            }
        }

        return _calls.ToEquatableArray();
    }

    private static bool IsOfBcl(INamespaceSymbol? space) =>
        space is { IsGlobalNamespace: false } && (space.ContainingNamespace.IsGlobalNamespace ? space.Name == "System" : IsOfBcl(space.ContainingNamespace));

    private static bool HasSameName(ISymbol left, ISymbol right) => left.Name.Equals(right.Name, StringComparison.OrdinalIgnoreCase);

    // The one that System.Text.Json would call.
    private static IMethodSymbol? ChooseConstructor(INamedTypeSymbol type)
    {
        var open = type.InstanceConstructors.Where(constructor => constructor.DeclaredAccessibility == Accessibility.Public).ToList();
        return type.InstanceConstructors.FirstOrDefault(constructor => constructor.HasAttribute(JsonAttributes.Constructor))
            ?? open.Find(constructor => constructor.Parameters.IsEmpty)
            ?? (open.Count == 1 ? open[0] : null);
    }

    private ImmutableArray<ITypeSymbol> Visit(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol named || !_seen.Add(type))
        {
            return type is IArrayTypeSymbol array ? [array.ElementType] : [];
        }

        // A store describes its own state.
        if (IsOfBcl(named.ContainingNamespace) || named.SelfAndBases().Any(each => each.HasAttribute(KnownTypes.StoreAttribute)) || named.TypeKind is TypeKind.Enum or TypeKind.Delegate
            || named.ContainingAssembly?.Name == "StateStore.Runtime")
        {
            return named.TypeArguments;
        }

        var properties = named.OwnAndInheritedMembers().OfType<IPropertySymbol>()
            .Where(property => property is { IsStatic: false, IsIndexer: false, GetMethod: not null } && CanUse(property) && JsonAttributes.IgnoreCondition(property) != "Always")
            .ToList();
        if (Renewal(named, properties) is { } renewal)
        {
            _calls.Add($"Initializers<{named.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToCode()}>(static value => {renewal})");
        }

        var derived = named.GetAttributes().Where(attribute => attribute.AttributeClass.IsNamed(JsonAttributes.DerivedType)).Select(attribute => attribute.FirstArgument());
        return [.. properties.Select(property => property.Type), .. derived.OfType<ITypeSymbol>(), .. named.AllInterfaces.Where(each => each.IsNamed("System.Collections.Generic.IEnumerable"))];
    }

    private string? Renewal(INamedTypeSymbol type, List<IPropertySymbol> properties)
    {
        if (type is { IsAbstract: true } or { IsRefLikeType: true } or { IsUnboundGenericType: true } || !TypeRules.IsNameable(type) || !CanUse(type)
            || ChooseConstructor(type) is not { } constructor || !CanUse(constructor)
            || !properties.Exists(property => property is { SetMethod.IsInitOnly: true, IsRequired: false } && !constructor.Parameters.Any(parameter => HasSameName(parameter, property))))
        {
            return null;
        }

        var arguments = constructor.Parameters.Select(parameter => properties.Find(property =>
            HasSameName(property, parameter) && parameter.RefKind is RefKind.None or RefKind.In && SymbolEqualityComparer.Default.Equals(property.Type, parameter.Type))).ToList();
        var required = SymbolRules.RequiredMembers(constructor).ToList();
        if (!arguments.Concat(required).All(member => member is IPropertySymbol { GetMethod: { } getter } ? CanUse(member) && CanUse(getter) : member is IFieldSymbol && CanUse(member)))
        {
            return null;
        }

        var assignments = required.Select(member => $"{CSharpText.Identifier(member.Name)} = {ValueOf(member)}").CommaSeparated();
        return $"new({arguments.Select(property => ValueOf(property!)).CommaSeparated()}){(required.Count > 0 ? $" {{ {assignments} }}" : "")}";

        static string ValueOf(ISymbol member) => $"value.{CSharpText.Identifier(member.Name)}";
    }

    private bool CanUse(ISymbol symbol) => SymbolRules.CanUse(symbol, owner, compilation);
}
