using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>Refuses an excluded path that names nothing, since what was meant would be saved after all.</summary>
internal sealed class ExcludedPaths(JsonLoading loading)
{
    public const string SingleRow =
        "A single row can't be excluded, since the rows after it would take its place and be lost in turn. Exclude the whole list, or a property of its rows, as in /rows/*/isOpen.";

    public static void Check(StoreNode store, IReadOnlyList<string> paths, StoreJsonOptions options)
    {
        foreach (var path in paths.Where(path => path.AsSpan().Count('/') > 1))
        {
            // Stores that are not there yet are constructed to be looked at, which the trial takes back.
            string? problem = null;
            JsonLoading.Run(store, [], options, $"check '{path}'", (_, loading) => problem = new ExcludedPaths(loading).InStore(store, JsonPointer.Parse(path)), isTrial: true);
            if (problem is not null)
            {
                throw new ArgumentException($"'{path}' can't be excluded. {problem}", nameof(paths));
            }
        }
    }

    // A path is right if it is right for any of the things that it could lead through.
    private static string? InAny<T>(IEnumerable<T> candidates, Func<T, string?> check) =>
        candidates.Select(check).ToList() is var problems && problems.Contains(null) ? null : problems.FirstOrDefault();

    private static string? InArray(string[] path, Func<string[], string?> inItem) =>
        path[0] == "*" ? inItem(path[1..])
        : !JsonPointer.TryIndex(path[0], out _) ? $"'{path[0]}' is not an index of a list. Write * for every row."
        : path.Length == 1 ? SingleRow
        : inItem(path[1..]);

    private string? InStore(StoreNode store, string[] path)
    {
        var layout = store.Shape.Layout;
        var named = Array.FindAll(layout.Properties, property => path[0] == "*" || property.Name == path[0]);
        return named.Length == 0
            ? layout.NoSuchProperty(path[0], includeTransient: true)
            : InAny(named, property => property.IsWritten ? InValue(property.Codec, property.SlotIn(store).Value, path[1..]) : null);
    }

    private string? InValue(JsonCodec codec, object? value, string[] path) => path.Length == 0 ? null : codec.Inside switch
    {
        { Keys: not null, Items: { } values } => InValue(values, null, path[1..]),
        { Items: { } items } => InArray(path, rest => InValue(items, null, rest)),
        { Classes: { } classes } => InAny(classes, each => (StateNode.Of(value?.GetType() == each.Type ? value : Construct(each)) as StoreNode) is { } store ? InStore(store, path) : null),
        _ when ScalarCodecs.Find(Nullable.GetUnderlyingType(codec.Type) ?? codec.Type) is { } scalar && scalar.Type != typeof(JsonElement) => NoParts(codec.Type, path),
        { IsOfContext: true } => InType(codec.Type, path),
        _ => null,
    };

    private string? InType(Type type, string[] path) =>
        path.Length == 0 || !loading.Serializer.TryGetTypeInfo(Nullable.GetUnderlyingType(type) ?? type, out var info) ? null : info.Kind switch
        {
            JsonTypeInfoKind.Dictionary => InType(info.ElementType!, path[1..]),
            JsonTypeInfoKind.Enumerable => InArray(path, rest => InType(info.ElementType!, rest)),
            JsonTypeInfoKind.Object => InObject(info, path),
            _ => null,
        };

    private string? InObject(JsonTypeInfo info, string[] path)
    {
        var derived = info.PolymorphismOptions?.DerivedTypes.Select(each => loading.Serializer.GetTypeInfo(each.DerivedType)) ?? [];
        var all = derived.Prepend(info).SelectMany(each => each.Properties).ToList();
        var named = all.FindAll(property => path[0] == "*" || property.Name == path[0] || property.IsExtensionData);
        return named.Count == 0
            ? $"{DisplayText.TypeName(info.Type)} has no property '{path[0]}' in its JSON. It has: {string.Join(", ", all.Select(property => property.Name).Distinct().DefaultIfEmpty("none"))}."
            : InAny(named, property => property is { CustomConverter: null, IsExtensionData: false } ? InType(property.PropertyType, path[1..]) : null);
    }

    private static string NoParts(Type type, string[] path) => $"'{path[0]}' would be inside a {DisplayText.TypeName(type)}, which has no parts.";

    private object? Construct(JsonCodec codec)
    {
        object? store = null;
        try
        {
            loading.IsSampling = true;
            loading.ReadDerived("{}"u8, (ref reader) => store = codec.ReadBoxed(ref reader, current: null, loading));
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            // A store that can't be constructed without data can't be checked either.
        }

        return store;
    }
}
