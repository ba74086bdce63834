namespace StateStore;

/// <summary>Types as messages name them.</summary>
internal static class TypeText
{
    /// <summary>The name without namespaces, such as <c>List&lt;Todo&gt;</c>.</summary>
    public static string Of(Type type) =>
        Nullable.GetUnderlyingType(type) is { } underlying ? Of(underlying) + "?"
        : type.IsSZArray ? Of(type.GetElementType()!) + "[]"
        : type.Name.IndexOf('`') is >= 0 and var tick ? $"{type.Name[..tick]}<{string.Join(", ", Array.ConvertAll(type.GenericTypeArguments, Of))}>"
        : type.Name;

    public static string HowToAddToContext(Type type) =>
        $"Add [JsonSerializable(typeof({Of(type)}))] to a JsonSerializerContext, and set that as the JsonContext of the scope or of StoreJsonOptions.";
}
