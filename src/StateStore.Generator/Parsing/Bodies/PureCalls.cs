using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>The members without source that are known to change nothing. Any other is taken to.</summary>
internal static class PureCalls
{
    private static readonly HashSet<string> Queries =
    [
        "ToString", "Equals", "GetHashCode", "GetType", "CompareTo", "Compare", "ReferenceEquals", "HasFlag", "GetValueOrDefault", "Deconstruct",
        "Contains", "ContainsKey", "ContainsValue", "TryGetValue", "IndexOf", "LastIndexOf", "Exists", "TrueForAll", "Find", "FindAll", "FindIndex", "FindLast",
        "ToArray", "ConvertAll", "GetRange", "AsReadOnly", "Peek", "Empty", "IsSubsetOf", "IsSupersetOf", "Overlaps", "SetEquals",
    ];

    private static readonly string[] Types =
    [
        "System.Math", "System.MathF", "System.Convert", "System.Enum", "System.Uri", "System.Version", "System.Tuple", "System.TimeZoneInfo", "System.FormattableString",
        "System.Linq.Enumerable", "System.IO.Path", "System.Text.RegularExpressions.Regex", "System.Text.Encoding", "System.Resources.ResourceManager",
    ];

    private static readonly string[] Namespaces = ["System.Collections.Immutable", "System.Collections.Frozen", "System.Globalization"];

    public static bool IsPure(IMethodSymbol method)
    {
        var type = method.ContainingType;
        return method.MethodKind switch
        {
            MethodKind.PropertyGet => !type.IsNamed("System.Lazy") && !(method.Name == "get_Result" && (type.IsNamed(KnownTypes.Task) || type.IsNamed(KnownTypes.ValueTask))),
            MethodKind.Constructor => type.IsValueType || type.IsRecord || type.TypeKind == TypeKind.Delegate || IsPureType(type) || IsScratch(type) || type.Bases().Any(next => next.IsNamed("System.Exception")),
            _ => !method.ReturnsVoid && (Queries.Contains(method.Name) || IsPureType(type)),
        };
    }

    /// <summary>Whether the methods of the type change nothing but the instance, so that a getter may fill one that it made.</summary>
    public static bool IsScratch(INamedTypeSymbol type) =>
        type.IsNamed("System.Text.StringBuilder")
        || type.ContainingNamespace?.ToDisplayString().StartsWith("System.Collections", StringComparison.Ordinal) == true
        || (UserCode.IsFromRuntime(type) && type.Name is "StoreList" or "StoreDictionary" or "StoreSet");

    /// <summary>For a call on something that doesn't bind, such as a selector's result.</summary>
    public static bool IsPureName(string name, Compilation compilation) =>
        Queries.Contains(name)
        || name == "Live"
        || compilation.GetTypeByMetadataName("System.Linq.Enumerable")?.GetMembers(name).IsEmpty == false
        || (name is not ("Insert" or "Remove" or "CopyTo") && !compilation.GetSpecialType(SpecialType.System_String).GetMembers(name).IsEmpty);

    private static bool IsPureType(INamedTypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
        || type.IsReadOnly
        || Types.Any(type.IsNamed)
        || (UserCode.IsFromRuntime(type) && type.Name is "StoreView" or "OrderedStoreView" or "StoreViewExtensions")
        || (type.ContainingType is null && Namespaces.Contains(type.ContainingNamespace?.ToDisplayString()) && type.Name != "ImmutableInterlocked");
}
