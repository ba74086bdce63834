using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>How a store is turned into JSON and back.</summary>
public sealed record StoreJsonOptions
{
    /// <summary>The app's <c>JsonSerializerContext</c>, for types that are not built in. The default is <see cref="StoreScope.JsonContext"/>.</summary>
    public IJsonTypeInfoResolver? JsonContext { get; init; }

    /// <summary>Whether state marked <see cref="TransientAttribute"/> is written and loaded too.</summary>
    public bool IncludeTransient { get; init; }

    /// <summary>Whether to write line breaks and indentation.</summary>
    public bool WriteIndented { get; init; }

    /// <summary>How deep objects and arrays may nest, in what is written and what is read. The default is 128.</summary>
    public int MaxDepth { get; init => field = Positive(value); } = 128;

    /// <summary>The size of the largest JSON that is written or read. The default is 128 MiB.</summary>
    public int MaxBytes { get; init => field = Positive(value); } = 128 << 20;

    /// <summary>The origin that the writes of a load or patch carry.</summary>
    public ChangeOrigin? Origin { get; init; }

    internal static StoreJsonOptions Default { get; } = new();

    /// <summary>Paths that a save leaves out and a load leaves as they are.</summary>
    internal PathFilter? Excluded { get; init; }

    /// <summary>Give the same object to a load and to later saves, and they write back the properties that the load had no place for.</summary>
    internal UnknownProperties? Unknown { get; init; }

    /// <summary>Whether a secret is written as <see cref="DisplayText.Mask"/> instead of being left out. No load reads one.</summary>
    internal bool MaskSecrets { get; init; }

    /// <summary>Whether the JSON is only to be looked at. A cycle or a type with no JSON form then becomes a short text instead of an error.</summary>
    internal bool IsForDisplay { get; init; }

    /// <summary>A copy that excludes JSON Pointers, which may have wildcards, and parsed paths, in which <c>*</c> is a key like any other.</summary>
    /// <exception cref="ArgumentException">One is malformed, empty, or doesn't begin with a property of the store.</exception>
    internal StoreJsonOptions Excluding(IStore store, IEnumerable<string> paths, IEnumerable<string[]> exactPaths)
    {
        List<string[]> parsed =
        [
            .. paths.Select(path => Array.ConvertAll(JsonPointer.Parse(StoreNode.Of(store), path, nameof(paths)), segment => segment == "*" ? PathFilter.Any : segment)),
            .. exactPaths,
        ];
        return parsed.Exists(path => path.Length == 0)
            ? throw new ArgumentException("The empty path is the whole store, which can't be excluded.", nameof(paths))
            : this with { Excluded = parsed.Count == 0 ? null : new(parsed, 0) };
    }

    internal bool Excludes(string path) =>
        Excluded is not null && JsonPointer.Parse(path).Aggregate((PathFilter?)Excluded, (filter, segment) => filter is { IsExcluded: false } ? filter.Below(segment) : filter) is { IsExcluded: true };

    private static int Positive(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }
}
