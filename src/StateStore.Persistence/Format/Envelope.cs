using System.Globalization;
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

    private readonly JsonObject _unknown = [];

    /// <summary>Reads no further than it must, and accepts data that is cut short or damaged. Zero stands for a number it didn't find.</summary>
    public static (int Format, int Version) PeekVersions(ReadOnlySpan<byte> utf8)
    {
        var (format, version) = (0, 0);
        var reader = new Utf8JsonReader(utf8, Unlimited);
        try
        {
            reader.Read();
            while ((format == 0 || version == 0) && NextProperty(ref reader) is { } name)
            {
                format = Is(name, FormatName) ? ReadNumber(reader) : format;
                version = Is(name, VersionName) ? ReadNumber(reader) : version;
                reader.Skip();
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Loading explains it.
        }

        return (format, version);
    }

    /// <summary>Whether objects and arrays nest beyond the limit, before any fault of syntax.</summary>
    public static bool IsDeeperThan(int maxDepth, ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, Unlimited);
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

    public static Envelope Read(ref Utf8JsonReader reader, JsonReading readState)
    {
        EditableJson.ExpectObject(reader);
        var envelope = new Envelope();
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
            else if (!Is(name, FormatName) && !Is(name, VersionName))
            {
                envelope._unknown.Add(name, PlainJson.Read(ref reader));
            }
            else if (ReadNumber(reader) == 0)
            {
                throw JsonLoading.Expected($"a whole number from 1 for '{name}'", reader);
            }
        }

        return Array.Find([FormatName, VersionName, StateName], name => !seen.Contains(name)) is { } missing
            ? throw new JsonException($$$"""'{{{missing}}}' is missing. Saved state looks like {"format":1,"version":1,"state":{}}.""")
            : envelope;
    }

    public void Write(IStore store, int version, JsonSaving saving)
    {
        var writer = saving.Writer;
        writer.WriteStartObject();
        writer.WriteNumber(FormatName, CurrentFormat);
        writer.WriteNumber(VersionName, version);
        writer.WritePropertyName(StateName);
        saving.WriteStore(store);
        foreach (var (name, value) in _unknown)
        {
            writer.WritePropertyName(name);
            PlainJson.Write(value, saving);
        }

        writer.WriteEndObject();
    }

    private static JsonReaderOptions Unlimited => JsonInput.ReaderOptions(new() { MaxDepth = int.MaxValue });

    private static bool Is(string name, string wanted) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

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
}
