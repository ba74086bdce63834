using System.Globalization;
using System.Text.Json;

namespace StateStore;

/// <summary>Paths as RFC 6901 writes them.</summary>
internal static class JsonPointer
{
    public static string Escape(string segment) => segment.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);

    public static string Segment(int index) => index.ToString(CultureInfo.InvariantCulture);

    public static string Join(IEnumerable<string> segments) => string.Concat(segments.Select(segment => "/" + Escape(segment)));

    /// <returns>Null if the text is not a JSON Pointer.</returns>
    public static string[]? TryParse(string path)
    {
        var tildes = path.AsSpan().Count('~');
        return path is not ("" or ['/', ..]) || tildes != path.AsSpan().Count("~0") + path.AsSpan().Count("~1")
            ? null
            : Array.ConvertAll(path.Split('/')[1..], segment => segment.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal));
    }

    public static string[] Parse(string path, [CallerArgumentExpression(nameof(path))] string? parameterName = null)
    {
        ArgumentNullException.ThrowIfNull(path, parameterName);
        return TryParse(path) ?? throw new ArgumentException(Malformed(path), parameterName);
    }

    /// <summary>Parses a path given in code, and refuses one that doesn't begin with a property of the store as JSON spells it.</summary>
    public static string[] Parse(StoreNode store, string path, [CallerArgumentExpression(nameof(path))] string? parameterName = null)
    {
        var segments = Parse(path, parameterName);
        var layout = store.Shape.Layout;
        return segments is [var first, ..] && layout.Find(first)?.Name != first
            ? throw new ArgumentException(layout.NoSuchProperty(first, includeTransient: true), parameterName)
            : segments;
    }

    public static string Malformed(string path) => $"'{path}' is not a JSON Pointer. Write it like /todos/0/title, with ~0 for ~ and ~1 for / in a name.";

    public static bool TryIndex(ReadOnlySpan<char> segment, out int index) =>
        int.TryParse(segment, NumberStyles.None, CultureInfo.InvariantCulture, out index) && segment is not ['0', _, ..];

    /// <summary>The position that a segment names in an array. It may be the one after the last item, which is also written as a dash.</summary>
    public static int Index(string segment, int count) =>
        segment == "-" ? count
        : TryIndex(segment, out var index) && index <= count ? index
        : throw new JsonException($"'{segment}' is not an index of an array of {count} items.");
}
