using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace StateStore;

/// <summary>Turns one store into saved data and back, and tells data that is damaged from data that must be left alone.</summary>
internal sealed class StateSerializer
{
    private readonly IStore _store;
    private readonly string _name;
    private readonly PersistOptions _options;
    private StoreJsonOptions _json;
    private Envelope _envelope = new();

    public StateSerializer(IStore store, string name, PersistOptions options)
    {
        (_store, _name, _options) = (store, name, options);

        // The envelope is one more level.
        _json = (options.Json with { MaxDepth = int.CreateSaturating(options.Json.MaxDepth + 1L), Origin = Origin }).Excluding(store, options.Exclude, []).KeepingUnknownProperties();
    }

    public ChangeOrigin Origin { get; } = new("Load saved state") { Undo = UndoMode.ClearHistory };

    /// <summary>One byte more than may be loaded, which is enough to know that the data is too large.</summary>
    public int BytesToRead => int.CreateSaturating(_json.MaxBytes + 1L);

    public bool IsSaved(StateChange change) => (!change.IsTransient || _json.IncludeTransient) && !_json.Excludes(change.Path);

    public byte[] Save()
    {
        try
        {
            return JsonSaving.ToUtf8(_store, _json, $"write {_name} as JSON", saving => _envelope.Write(_store, _options.Version, saving));
        }
        catch (Exception error)
        {
            throw new PersistenceException(PersistenceFailure.Refused, $"{_name} was not saved.", error);
        }
    }

    /// <summary>Call it inside a transaction, which must be rolled back if it throws.</summary>
    /// <param name="data">What the storage holds.</param>
    /// <param name="unsavedPaths">What has been written in memory, and wins over the data.</param>
    /// <param name="isFirst">Whether those writes were made with no knowledge of any saved state.</param>
    /// <returns>Whether the data was of an older version, and the paths of the lists whose saved rows a first load has passed over.</returns>
    /// <exception cref="JsonException">The data is damaged.</exception>
    public (bool IsMigrated, List<string> ReplacedLists) Load(byte[] data, IEnumerable<string> unsavedPaths, bool isFirst)
    {
        Debug.Assert(_store.GetScope().IsInTransaction, "A load that fails has to be rolled back.");
        if (data.Length > _json.MaxBytes)
        {
            throw Refusal($"It is larger than {_json.MaxBytes} bytes. Raise PersistOptions.Json.MaxBytes if that is expected.");
        }

        var utf8 = JsonInput.ToUtf8(data, _json);
        var version = CheckVersion(utf8);
        var isOlder = version != 0 && version < _options.Version;
        var kept = new KeptWrites(_options.Merge is null ? unsavedPaths : [], PresentState);
        var json = _json.Excluding(_store, _options.Exclude, kept.Paths);
        try
        {
            JsonObject? edited = null;
            var envelope = isOlder || _options.Merge is not null
                ? LoadEdited(utf8, version, isOlder, json, out edited)
                : ReadEnvelope(utf8, json, readStore => readStore);
            var replacedLists = isFirst && kept.HasLists ? kept.FindReplacedLists(edited ?? ReadState(utf8), ToUtf8) : [];
            _envelope = envelope;
            return (isOlder, replacedLists);
        }
        catch (NotSupportedException error)
        {
            throw Refusal("", error);
        }
        catch (JsonException) when (Envelope.IsDeeperThan(_json.MaxDepth, utf8))
        {
            throw Refusal($"It is nested more than {_options.Json.MaxDepth} levels deep. Raise PersistOptions.Json.MaxDepth if that is expected.");
        }
        catch (JsonException error) when (PlainerCause(utf8) is { } cause && !error.Message.Contains(cause, StringComparison.Ordinal))
        {
            throw new JsonException($"{cause} {error.Message}", error.Path, error.LineNumber, error.BytePositionInLine, error);
        }
    }

    /// <param name="start">The first bytes of what a save is about to replace.</param>
    public void ThrowIfNewer(ReadOnlySpan<byte> start) => CheckVersion(JsonInput.PeekAsUtf8(start));

    public void ForgetUnknownProperties() => (_json, _envelope) = (_json.KeepingUnknownProperties(), new());

    // The reader sees only a symptom of these, such as a bad escape where a code page has a backslash inside a character.
    private static string? PlainerCause(ReadOnlySpan<byte> utf8) =>
        utf8.Trim(" \t\r\n\0"u8).IsEmpty ? "The data is empty." : Utf8.IsValid(utf8) ? null : "The text is not valid UTF-8.";

    private int CheckVersion(ReadOnlySpan<byte> utf8)
    {
        var (format, version) = Envelope.PeekVersions(utf8);
        var problem = format > Envelope.CurrentFormat ? $"format {format}, and this version of StateStore reads up to {Envelope.CurrentFormat}"
            : version > _options.Version ? $"version {version}, and this app reads up to {_options.Version}"
            : null;
        return problem is null
            ? version
            : throw new PersistenceException(
                PersistenceFailure.NewerVersion,
                $"The saved state of {_name} has {problem}. It is neither loaded nor overwritten. Update the app, or clear the saved state.");
    }

    private Envelope ReadEnvelope(ReadOnlySpan<byte> utf8, StoreJsonOptions json, Func<JsonReading, JsonReading> readState)
    {
        Envelope? envelope = null;
        JsonLoading.LoadStore(_store, utf8, json, readStore => (ref reader) => envelope = Envelope.Read(ref reader, readState(readStore)));
        return envelope!;
    }

    private Envelope LoadEdited(ReadOnlySpan<byte> utf8, int version, bool isOlder, StoreJsonOptions json, out JsonObject loaded)
    {
        JsonObject state = [];
        var envelope = ReadEnvelope(utf8, json, _ => (ref reader) => state = EditableJson.Read(ref reader));
        foreach (var (target, migrate) in _options.Migrations.Where(step => step.Key > version).OrderBy(step => step.Key))
        {
            RunAppCode($"The migration to version {target}", () => migrate(state));
        }

        if (_options.Merge is { } merge)
        {
            RunAppCode("The merge hook", () => merge(state, PresentState()));
        }

        try
        {
            _store.LoadJson(ToUtf8(state), json);
            loaded = state;
            return envelope;
        }
        catch (JsonException error)
        {
            // The line is one of the edited JSON, which nobody can look at.
            var unplaced = new JsonException(error.Message.Replace(", line 1.", ".", StringComparison.Ordinal), error.Path, null, null, error.InnerException);
            throw isOlder ? Refusal($"Migrated from version {version}, it still doesn't fit.", unplaced) : unplaced;
        }
    }

    private JsonObject ReadState(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, JsonInput.ReaderOptions(_json));
        reader.Read();
        JsonObject state = [];
        Envelope.Read(ref reader, (ref reader) => state = EditableJson.Read(ref reader));
        return state;
    }

    private JsonObject PresentState() => ReadState(Save());

    private byte[] ToUtf8(JsonNode? json) => JsonSaving.ToUtf8(_store, _json with { WriteIndented = false }, $"load {_name}", saving => PlainJson.Write(json, saving));

    private void RunAppCode(string what, Action code)
    {
        try
        {
            code();
        }
        catch (Exception error) when (error is not (ScopeDeadlockException or OutOfMemoryException))
        {
            throw Refusal($"{what} failed.", error);
        }
    }

    private PersistenceException Refusal(string reason, Exception? cause = null) =>
        new(PersistenceFailure.Refused, $"The saved state of {_name} was not loaded, and is left as it is. {reason}".TrimEnd(), cause);
}
