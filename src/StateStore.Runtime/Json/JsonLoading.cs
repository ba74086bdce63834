using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>Does something with a reader that stands on the first token of a value, and leaves it on the last.</summary>
internal delegate void JsonReading(ref Utf8JsonReader reader);

/// <summary>One piece of JSON being read. Whatever it changes in stores and collections, it changes inside a transaction.</summary>
internal sealed partial class JsonLoading(StoreScope scope, StoreJsonOptions options) : JsonWork(scope, options)
{
    private Exception? _located;
    private long _failedOffset;

    public ThreadState Thread { get; } = ThreadState.Current;

    /// <summary>Set while saved state is loaded.</summary>
    public SavedReading? Saved { get; set; }

    /// <summary>Whether stores are constructed only to be looked at, so that required members need no value.</summary>
    public bool IsSampling { get; set; }

    public static JsonException Expected(string what, in Utf8JsonReader reader)
    {
        // The value itself may be anybody's secret.
        var found = reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "an array",
            JsonTokenType.String => "a string",
            JsonTokenType.Number => "a number",
            JsonTokenType.Null => "null",
            _ => "a boolean",
        };
        return new($"Expected {what}, but found {found}.");
    }

    /// <summary>Checks that the reader is at the start of an object or array, and that there is stack left to go into it.</summary>
    public static void Open(in Utf8JsonReader reader, JsonTokenType start)
    {
        if (reader.TokenType != start)
        {
            throw Expected(start == JsonTokenType.StartObject ? "an object" : "an array", reader);
        }

        if (reader.CurrentDepth >= 32)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
    }

    /// <summary>Moves a reader at the start of an object to the value of one of its properties, in whatever letter case.</summary>
    public static bool TryFindProperty(ref Utf8JsonReader reader, string name)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals(name) || name.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase))
            {
                return reader.Read();
            }

            reader.Skip();
        }

        return false;
    }

    /// <summary>Reads the value of a property, key or row.</summary>
    public T Read<T>(JsonCodec<T> codec, ref Utf8JsonReader reader, T current, Likeness likeness = Likeness.Same) =>
        Saved is { } saved ? saved.Read(codec, ref reader, current, likeness, this) : RowReuse.Read(codec, ref reader, current, likeness, this);

    /// <summary>Reads a document of exactly one value.</summary>
    public void ReadDocument(ReadOnlySpan<byte> utf8, JsonReading read)
    {
        var reader = new Utf8JsonReader(utf8, JsonInput.ReaderOptions(Options));
        try
        {
            reader.Read();
            read(ref reader);
            reader.Read();
        }
        catch (Exception error) when (Locate(error, reader.TokenStartIndex))
        {
        }
    }

    /// <summary>Reads JSON that was put together on the way, so that positions in it mean nothing to the caller.</summary>
    public void ReadDerived(ReadOnlySpan<byte> utf8, JsonReading read)
    {
        try
        {
            ReadDocument(utf8, read);
        }
        catch (Exception) when ((_located = null) is not null)
        {
        }
    }

    /// <summary>Notes where the reader stood. The first note for an exception is the innermost, and stays.</summary>
    /// <returns>False, so that the exception carries on.</returns>
    public bool Locate(Exception error, long offset)
    {
        if (_located != error)
        {
            (_located, _failedOffset) = (error, offset);
        }

        return false;
    }

    public bool Unwind(Exception error, string? segment, in Utf8JsonReader reader) => Locate(error, reader.TokenStartIndex) || Unwind(error, segment);

    /// <summary>The exception for the caller, with the path and the line.</summary>
    public Exception Explain(Exception error, string attempt, ReadOnlySpan<byte> utf8)
    {
        var before = utf8[..(int)Math.Min(utf8.Length, _located == error ? _failedOffset : 0)];
        (long Line, long Byte) position = (before.Count((byte)'\n'), before.Length - before.LastIndexOf((byte)'\n') - 1);
        return Explain(error, attempt, error switch
        {
            // The serializer counts from the start of the value it was given, and the reader from the start of the document.
            JsonException { Path: not null, LineNumber: { } line } => (position.Line + line, position.Byte),
            JsonException { LineNumber: { } line, BytePositionInLine: { } column } => (line, column),
            _ => position,
        });
    }

    /// <summary>Keeps what was unknown about a store or value, from the moment the load commits.</summary>
    public void KeepUnknown(UnknownsKey key, JsonNode? unknown)
    {
        if (unknown is not null || Options.Unknown!.Get(key) is not null)
        {
            (_unknowns ??= []).Add((key, unknown));
        }
    }

    public void KeepUnknownNow()
    {
        _unknowns?.ForEach(item => Options.Unknown!.Set(item.Key, item.Unknown));
        _unknowns = null;
    }
}
