using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>The object around saved state: <c>{"format":1,"version":3,"state":{...}}</c>.</summary>
internal sealed class Envelope
{
    public const int CurrentFormat = 1;

    private const string FormatName = "format";
    private const string VersionName = "version";
    private const string StateName = "state";

    // The first release keeps these two as properties that it doesn't know.
    private const string SharedName = "$shared";
    private const string WritesName = "$writes";

    /// <summary>Zero if it was not found.</summary>
    public int Format { get; private set; }

    /// <inheritdoc cref="Format"/>
    public int Version { get; private set; }

    /// <summary>The offset of the state.</summary>
    public int StateStart { get; private set; }

    public Receipts Receipts { get; private set; } = Receipts.None;

    /// <summary>For each object that the state has more than once, its pointers.</summary>
    public List<string[]> Shared { get; } = [];

    /// <summary>The properties that are written back as they were, once <see cref="Read"/> has run.</summary>
    public JsonObject Unknown { get; } = [];

    /// <summary>Reads all but the state, as far as it can: the data may be cut short or damaged.</summary>
    public static Envelope Peek(ReadOnlySpan<byte> utf8)
    {
        var envelope = new Envelope();
        var reader = new Utf8JsonReader(utf8, JsonPlaces.Lenient);
        try
        {
            reader.Read();
            while (NextProperty(ref reader) is { } name)
            {
                envelope.Note(name, reader);
                reader.Skip();
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Loading explains it.
        }

        return envelope;
    }

    /// <summary>Whether objects and arrays nest beyond the limit, before any fault of syntax.</summary>
    public static bool IsDeeperThan(int maxDepth, ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, JsonPlaces.Lenient);
        try
        {
            while (reader.Read())
            {
                if (reader.CurrentDepth >= maxDepth && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            // Loading explains it.
        }

        return false;
    }

    /// <summary>Puts an envelope around the state, with one allocation of its size.</summary>
    /// <param name="state">The state, indented or not.</param>
    /// <param name="version">The app's version.</param>
    /// <param name="others">Further properties, as a JSON object.</param>
    /// <returns>The data, and the part of it that is the state, unless that had to be indented further.</returns>
    public static (byte[] Data, Range? State) Wrap(ReadOnlySpan<byte> state, int version, ReadOnlySpan<byte> others)
    {
        var isIndented = state.StartsWith("{\n"u8);
        var (line, space) = isIndented ? ("\n  ", " ") : ("", "");
        var head = Encoding.UTF8.GetBytes(string.Create(
            CultureInfo.InvariantCulture, $"{{{line}\"{FormatName}\":{space}{CurrentFormat},{line}\"{VersionName}\":{space}{version},{line}\"{StateName}\":{space}"));
        var rest = others[1..^1];
        if (isIndented)
        {
            return ([.. head, .. Indent(state), .. rest.IsEmpty ? [] : ",\n  "u8, .. rest, .. "\n}"u8], null);
        }

        ReadOnlySpan<byte> tail = [.. rest.IsEmpty ? [] : ","u8, .. rest, (byte)'}'];
        var data = GC.AllocateUninitializedArray<byte>(head.Length + state.Length + tail.Length);
        head.CopyTo(data, 0);
        state.CopyTo(data.AsSpan(head.Length));
        tail.CopyTo(data.AsSpan(^tail.Length));
        return (data, head.Length..^tail.Length);
    }

    /// <summary>What a save writes after the state.</summary>
    public JsonObject Others(List<JsonPlace[]> shared, Receipts? receipts)
    {
        JsonObject others = [];
        if (shared.Count > 0)
        {
            others[SharedName] = new JsonArray([.. shared.Select(group => new JsonArray([.. group.Select(place => JsonValue.Create(place.Pointer))]))]);
        }

        if (receipts is not null)
        {
            others[WritesName] = receipts.ToString();
        }

        foreach (var (name, value) in Unknown)
        {
            others[name] = value?.DeepClone();
        }

        return others;
    }

    /// <summary>Reads the whole strictly. A file that someone wrote may lack its format and version, which are then 1.</summary>
    public void Read(ref Utf8JsonReader reader, JsonReading readState)
    {
        EditableJson.ExpectObject(reader);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        while (NextProperty(ref reader) is { } name)
        {
            if (!seen.Add(name))
            {
                throw new JsonException($"'{name}' is given twice.");
            }

            if (Is(name, StateName))
            {
                readState(ref reader);
            }
            else if (Is(name, SharedName) || Is(name, WritesName))
            {
                reader.Skip();
            }
            else if (!Is(name, FormatName) && !Is(name, VersionName))
            {
                Unknown[name] = SavedJson.ReadValue(ref reader);
            }
            else if (ReadNumber(reader) == 0)
            {
                throw new JsonException($"Expected a whole number from 1 for '{name}'.");
            }
        }

        if (!seen.Contains(StateName))
        {
            throw new JsonException($$$"""'{{{StateName}}}' is missing. Saved state looks like {"format":1,"version":1,"state":{}}.""");
        }
    }

    private static bool Is(string name, string wanted) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    // A line break in JSON is never inside a string.
    private static ReadOnlySpan<byte> Indent(ReadOnlySpan<byte> json)
    {
        var indented = new ArrayBufferWriter<byte>(json.Length + (2 * json.Count((byte)'\n')));
        foreach (var line in json.Split((byte)'\n'))
        {
            indented.Write(line.Start.Value == 0 ? [] : "\n  "u8);
            indented.Write(json[line]);
        }

        return indented.WrittenSpan;
    }

    /// <summary>Moves to the next property's value.</summary>
    private static string? NextProperty(ref Utf8JsonReader reader)
    {
        var name = reader.Read() && reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
        return name is not null && reader.Read() ? name : null;
    }

    // Tools that hold every number as floating point write 1.0.
    private static int ReadNumber(in Utf8JsonReader reader) =>
        decimal.TryParse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= 1 && decimal.IsInteger(number)
            ? int.CreateSaturating(number)
            : 0;

    private void Note(string name, Utf8JsonReader reader)
    {
        Format = Format == 0 && Is(name, FormatName) ? ReadNumber(reader) : Format;
        Version = Version == 0 && Is(name, VersionName) ? ReadNumber(reader) : Version;
        StateStart = Is(name, StateName) ? (int)reader.TokenStartIndex : StateStart;
        if (Is(name, WritesName) && reader.TokenType == JsonTokenType.String)
        {
            Receipts = Receipts.Parse(reader.GetString()!);
        }
        else if (Is(name, SharedName) && reader.TokenType == JsonTokenType.StartArray)
        {
            Shared.AddRange(JsonElement.ParseValue(ref reader).EnumerateArray().Where(group => group.ValueKind == JsonValueKind.Array)
                .Select(group => group.EnumerateArray().Select(pointer => pointer.ToString()).ToArray()));
        }
    }
}
