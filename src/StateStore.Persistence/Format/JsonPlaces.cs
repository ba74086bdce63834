using System.Globalization;
using System.Text.Json;

namespace StateStore;

/// <summary>A value in a JSON text.</summary>
/// <param name="Pointer">Its JSON Pointer.</param>
/// <param name="Start">The offset of its first byte.</param>
/// <param name="ParentStart">That of the array or object around it.</param>
internal sealed record JsonPlace(string Pointer, int Start, int ParentStart)
{
    public int End { get; set; }

    /// <summary>How many values the array or object around it has.</summary>
    public int Siblings { get; set; }
}

/// <summary>Goes between JSON Pointers and offsets.</summary>
internal static class JsonPlaces
{
    public static JsonReaderOptions Lenient { get; } = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = int.MaxValue };

    public static string Append(string pointer, string name) => $"{pointer}/{name.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal)}";

    public static string Append(string pointer, int index) => string.Create(CultureInfo.InvariantCulture, $"{pointer}/{index}");

    /// <summary>The values that begin at these offsets, in order.</summary>
    public static List<JsonPlace> At(ReadOnlySpan<byte> json, HashSet<int> offsets) => Scan(json, (start, _) => offsets.Contains(start));

    /// <summary>The values that these pointers lead to, in order.</summary>
    public static List<JsonPlace> Named(ReadOnlySpan<byte> json, HashSet<string> pointers) => Scan(json, (_, pointer) => pointers.Contains(pointer()));

    // Only the first value of the text is read, so it may be the start of something longer.
    private static List<JsonPlace> Scan(ReadOnlySpan<byte> json, Func<int, Func<string>, bool> isWanted)
    {
        List<JsonPlace> found = [];
        Stack<Level> open = [];
        Func<string> pointerHere = () => open.TryPeek(out var level) ? level.PointerOfChild() : "";
        var reader = new Utf8JsonReader(json, Lenient);
        do
        {
            reader.Read();
            open.TryPeek(out var parent);
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                parent!.Name = reader.GetString();
            }
            else if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                open.Pop().Close((int)reader.BytesConsumed);
            }
            else
            {
                parent?.Count += 1;
                var start = (int)reader.TokenStartIndex;
                var place = isWanted(start, pointerHere) ? new JsonPlace(pointerHere(), start, parent?.Start ?? 0) { End = (int)reader.BytesConsumed } : null;
                if (place is not null)
                {
                    found.Add(place);
                    parent?.Adopt(place);
                }

                if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                {
                    open.Push(new(start, pointerHere(), place));
                }
            }
        }
        while (open.Count > 0);
        return found;
    }

    private sealed class Level(int start, string pointer, JsonPlace? place)
    {
        private List<JsonPlace>? _children;

        public int Start => start;

        public string? Name { get; set; }

        public int Count { get; set; }

        public string PointerOfChild() => Name is null ? Append(pointer, Count - 1) : Append(pointer, Name);

        public void Adopt(JsonPlace child) => (_children ??= []).Add(child);

        public void Close(int end)
        {
            place?.End = end;
            _children?.ForEach(child => child.Siblings = Count);
        }
    }
}
