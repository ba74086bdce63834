using Microsoft.CodeAnalysis;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>The BCL collections that JSON needs no set-up for.</summary>
internal static class JsonCollections
{
    private const string Generic = "global::System.Collections.Generic.";
    private const string Immutable = "global::System.Collections.Immutable.";

    /// <summary>
    /// The expression that makes one from <c>items</c>, a list or a dictionary, with the comparer of <c>current</c>, the one it replaces.
    /// Null for any other type.
    /// </summary>
    public static string? Creation(INamedTypeSymbol type, string code)
    {
        if (type is not { Arity: 1 or 2, ContainingType: null, ContainingNamespace.ContainingNamespace: { Name: "Collections", ContainingNamespace: { Name: "System" } system } }
            || !system.ContainingNamespace.IsGlobalNamespace)
        {
            return null;
        }

        var arguments = type.TypeArguments.Select(SymbolText.ToCode).InAngleBrackets();
        return type.Name switch
        {
            "List" or "IList" or "ICollection" or "IEnumerable" or "IReadOnlyList" or "IReadOnlyCollection" => "items",
            "Queue" or "LinkedList" or "Collection" or "ReadOnlyCollection" or "ObservableCollection" or "ReadOnlyDictionary" or "ConcurrentQueue" => $"new {code}(items)",
            "Stack" => $"new {code}(global::System.Linq.Enumerable.Reverse(items))",
            "HashSet" or "ISet" or "IReadOnlySet" => Construct("HashSet"),
            "Dictionary" or "IDictionary" or "IReadOnlyDictionary" => Construct("Dictionary"),
            "SortedSet" or "SortedDictionary" or "SortedList" or "OrderedDictionary" => Construct(type.Name),
            "ConcurrentDictionary" => $"new {code}(items, current?.Comparer)",
            "ImmutableArray" or "ImmutableList" or "ImmutableQueue" => $"{Immutable}{type.Name}.CreateRange(items)",
            "ImmutableStack" => $"{Immutable}ImmutableStack.CreateRange(global::System.Linq.Enumerable.Reverse(items))",
            "IImmutableList" => $"{Immutable}ImmutableList.CreateRange(items)",
            "ImmutableHashSet" or "IImmutableSet" => CreateRange("ImmutableHashSet"),
            "ImmutableDictionary" or "IImmutableDictionary" => CreateRange("ImmutableDictionary"),
            "ImmutableSortedSet" or "ImmutableSortedDictionary" => CreateRange(type.Name),
            _ => null,
        };

        string Construct(string name) => $"new {Generic}{name}{arguments}(items, (current as {Generic}{name}{arguments})?.Comparer)";

        string CreateRange(string name) => $"{Immutable}{name}.CreateRange((current as {Immutable}{name}{arguments})?.KeyComparer, items)";
    }
}
