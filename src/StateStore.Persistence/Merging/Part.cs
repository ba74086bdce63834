using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>A value of one side. It is parsed only as far as the merge has to look into it.</summary>
internal sealed class Part(Side side, ReadOnlyMemory<byte> json, int start, string? name)
{
    /// <summary>Compares by content.</summary>
    public static IEqualityComparer<Part> ByContent { get; } = EqualityComparer<Part>.Create(static (left, right) => left!.Is(right!), static part =>
    {
        var hash = default(HashCode);
        hash.AddBytes(part.Json);
        return hash.ToHashCode();
    });

    public ReadOnlyMemory<byte> Memory => json;

    public ReadOnlySpan<byte> Json => json.Span;

    public string Text => Encoding.UTF8.GetString(Json);

    /// <summary>Its name in the object around it.</summary>
    public string? Name => name;

    /// <summary>Whether it is the value of a dictionary's key.</summary>
    public bool IsEntry { get; private init; }

    public bool IsNumber => Json[0] == '-' || char.IsAsciiDigit((char)Json[0]);

    public bool IsArray => Json[0] == '[';

    public bool IsObject => Json[0] == '{';

    public bool IsDictionary => Note.IsDictionary;

    public bool IsConverted => Note.IsConverted;

    public bool IsOutsider => Note.IsOutsider;

    /// <summary>All places of this object, if it has several.</summary>
    public JsonPlace[]? Group => side.GroupAt(start);

    /// <summary>Whether it only repeats an object whose home is elsewhere.</summary>
    public bool IsReference => Group is [var home, ..] && home.Start != start;

    public bool HasShared => side.HasSharedBetween(start, start + json.Length);

    public List<Part> Children => field ??= ReadChildren();

    /// <summary>The text of its <c>id</c>, if it is an object that has one.</summary>
    public string? Id => FindScalar("id"u8);

    /// <summary>Its first text property, which is mostly a name or title. Null if that is empty.</summary>
    public string? Title => IsObject && Children.Find(child => child.Json[0] == '"') is { Json.Length: > 2 } text ? text.Text : null;

    private (bool IsDictionary, bool IsConverted, bool IsOutsider, Type? Class) Note => side.Outline?.Notes.GetValueOrDefault(start) ?? default;

    public bool Is(Part other) => Json.SequenceEqual(other.Json);

    /// <summary>Whether the parts of one can be put into the other.</summary>
    public bool HasShapeOf(Part other) =>
        (IsArray || IsObject) && Json[0] == other.Json[0] && !IsConverted && !other.IsConverted && Note.Class == other.Note.Class && FindScalar("$type"u8) == other.FindScalar("$type"u8);

    public JsonNode? ToNode()
    {
        var reader = new Utf8JsonReader(Json, JsonPlaces.Lenient);
        return SavedJson.ReadValue(ref reader);
    }

    private string? FindScalar(ReadOnlySpan<byte> wanted)
    {
        var reader = new Utf8JsonReader(Json, JsonPlaces.Lenient);
        if (!IsObject || IsDictionary || !reader.Read())
        {
            return null;
        }

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (Ascii.EqualsIgnoreCase(reader.ValueSpan, wanted))
            {
                // An id of the app's own type may be an object.
                reader.Read();
                var first = (int)reader.TokenStartIndex;
                reader.Skip();
                return reader.TokenType == JsonTokenType.Null ? null : Encoding.UTF8.GetString(Json[first..(int)reader.BytesConsumed]);
            }

            reader.Skip();
        }

        return null;
    }

    private List<Part> ReadChildren()
    {
        List<Part> children = [];
        var reader = new Utf8JsonReader(Json, JsonPlaces.Lenient);
        reader.Read();
        while (reader.Read() && reader.CurrentDepth > 0)
        {
            string? childName = null;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                childName = reader.GetString();
                reader.Read();
            }

            var first = (int)reader.TokenStartIndex;
            reader.Skip();
            children.Add(new(side, json[first..(int)reader.BytesConsumed], start + first, childName) { IsEntry = childName is not null && IsDictionary });
        }

        return children;
    }
}
