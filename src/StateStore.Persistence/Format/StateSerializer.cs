using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace StateStore;

/// <summary>Saved data that this app may load, in plain UTF-8.</summary>
internal sealed record Incoming(ReadOnlyMemory<byte> Utf8, Envelope Envelope, bool IsOlder);

/// <summary>Turns one store into saved data and back, and tells data that is damaged from data that must be left alone.</summary>
internal sealed class StateSerializer
{
    private readonly IStore _store;
    private readonly string _name;
    private readonly PersistOptions _options;
    private readonly int _maxDepth;
    private SavedJson _json;
    private Envelope _envelope = new();

    public StateSerializer(IStore store, string name, PersistOptions options)
    {
        (_store, _name, _options) = (store, name, options);

        // The envelope is one more level.
        _maxDepth = int.CreateSaturating(options.Json.MaxDepth + 1L);
        _json = new(store, options.Json, _maxDepth, options.Exclude);
    }

    /// <summary>One byte more than may be loaded, which is enough to know that the data is too large.</summary>
    public int BytesToRead => int.CreateSaturating(_options.Json.MaxBytes + 1L);

    public static Receipts ReceiptsIn(ReadOnlySpan<byte> data) => Envelope.Peek(SavedJson.Decode(data, isWhole: false)).Receipts;

    public bool IsSaved(StateChange change) => (!change.IsTransient || _options.Json.IncludeTransient) && !_json.Excludes(change.Path);

    public Snapshot Capture() => Write(Snapshot.Copy);

    /// <param name="receipts">Null for a write that needs none.</param>
    public (byte[] Data, Snapshot Snapshot) Save(Receipts? receipts) => Write((state, outline) =>
    {
        var shared = SharedPlaces.Describe(state, outline);
        var (data, inside) = Envelope.Wrap(state, _options.Version, _json.Write(_envelope.Others(shared, receipts)));
        return data.Length > _options.Json.MaxBytes
            ? throw new JsonException($"It is larger than {_options.Json.MaxBytes} bytes. Raise PersistOptions.Json.MaxBytes if that is expected.")
            : (data, new Snapshot(inside is { } range ? data.AsMemory(range) : state.ToArray(), outline, shared));
    });

    /// <exception cref="JsonException">The data is damaged.</exception>
    public Incoming Open(ReadOnlyMemory<byte> data)
    {
        if (data.Length > _options.Json.MaxBytes)
        {
            throw Refusal($"It is larger than {_options.Json.MaxBytes} bytes. Raise PersistOptions.Json.MaxBytes if that is expected.");
        }

        var decoded = SavedJson.Decode(data.Span, isWhole: true);
        var utf8 = data.Span.Overlaps(decoded, out var start) ? data[start..] : decoded.ToArray();
        var envelope = Envelope.Peek(utf8.Span);
        ThrowIfNewer(envelope);
        return new(utf8, envelope, IsOlder: Math.Max(envelope.Version, 1) < _options.Version);
    }

    /// <summary>Makes the store hold the data, with the changes since <paramref name="seen"/> merged in if a merge is given. Roll the transaction back if it throws.</summary>
    /// <param name="incoming">What the storage holds.</param>
    /// <param name="seen">What the store and the storage last had in common.</param>
    /// <param name="merge">Combines the present state with the saved one, and loads the result with the function it is given.</param>
    /// <param name="hook">The app's own way to combine them, which takes the place of that.</param>
    /// <param name="origin">The origin of the writes.</param>
    /// <returns>The saved state alone, unless it is what the store holds now, and the pointers of nulls that don't belong.</returns>
    /// <exception cref="JsonException">The data is damaged.</exception>
    public (Snapshot? Theirs, List<string> Nulls) Load(Incoming incoming, Snapshot seen, Action<Snapshot, Action<SavedDocument>>? merge, Action<JsonObject, JsonObject>? hook, ChangeOrigin origin)
    {
        Debug.Assert(ThreadState.IsInOperation, "A load that fails has to be rolled back.");
        var utf8 = incoming.Utf8.Span;
        try
        {
            var loaded = LoadDocument(incoming, seen, merge, hook, origin);
            _envelope = incoming.Envelope;
            return loaded;
        }
        catch (NotSupportedException error)
        {
            throw Refusal("", error);
        }
        catch (JsonException) when (Envelope.IsDeeperThan(_maxDepth, utf8))
        {
            throw Refusal($"It is nested more than {_options.Json.MaxDepth} levels deep. Raise PersistOptions.Json.MaxDepth if that is expected.");
        }
        catch (JsonException error) when (PlainerCause(utf8) is { } cause && !error.Message.Contains(cause, StringComparison.Ordinal))
        {
            throw new JsonException($"{cause} {error.Message}", error.Path, error.LineNumber, error.BytePositionInLine, error);
        }
    }

    /// <param name="start">The first bytes of what a save is about to replace.</param>
    public void ThrowIfNewer(ReadOnlySpan<byte> start) => ThrowIfNewer(Envelope.Peek(SavedJson.Decode(start, isWhole: false)));

    public void ForgetUnknownProperties() => (_json, _envelope) = (new(_store, _options.Json, _maxDepth, _options.Exclude), new());

    /// <summary>Makes the store hold what another last had in common with the storage, with the properties that neither knows.</summary>
    public void TakeOver(StateSerializer other, Snapshot? common, ChangeOrigin origin)
    {
        Replace((common ?? Snapshot.Empty).AsDocument(), origin);
        _envelope = other._envelope;
    }

    public void Replace(SavedDocument state, ChangeOrigin origin) => _json.Load(state, origin);

    public byte[] ToUtf8(JsonNode? json) => _json.Write(json);

    public void RunAppCode(string what, Action code)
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

    public PersistenceException Refusal(string reason, Exception? cause = null) =>
        new(PersistenceFailure.Refused, $"The saved state of {_name} was not loaded, and is left as it is. {reason}".TrimEnd(), cause);

    // The reader sees only a symptom of these, such as a bad escape where a code page has a backslash inside a character.
    private static string? PlainerCause(ReadOnlySpan<byte> utf8) =>
        utf8.Trim(" \t\r\n\0"u8).IsEmpty ? "The data is empty." : Utf8.IsValid(utf8) ? null : "The text is not valid UTF-8.";

    private T Write<T>(Func<ReadOnlySpan<byte>, JsonOutline, T> use)
    {
        try
        {
            return _json.Write(use);
        }
        catch (Exception error) when (error is not ScopeDeadlockException)
        {
            throw new PersistenceException(PersistenceFailure.Refused, $"{_name} was not saved.", error);
        }
    }

    private void ThrowIfNewer(Envelope envelope)
    {
        var problem = envelope.Format > Envelope.CurrentFormat ? $"format {envelope.Format}, and this version of StateStore reads up to {Envelope.CurrentFormat}"
            : envelope.Version > _options.Version ? $"version {envelope.Version}, and this app reads up to {_options.Version}"
            : null;
        if (problem is not null)
        {
            throw new PersistenceException(
                PersistenceFailure.NewerVersion,
                $"The saved state of {_name} has {problem}. It is neither loaded nor overwritten. Update the app, or clear the saved state.");
        }
    }

    private (Snapshot? Theirs, List<string> Nulls) LoadDocument(
        Incoming incoming, Snapshot seen, Action<Snapshot, Action<SavedDocument>>? merge, Action<JsonObject, JsonObject>? hook, ChangeOrigin origin)
    {
        var (utf8, envelope, isOlder) = incoming;
        if (!isOlder && hook is null)
        {
            return Load(new(utf8, readState => (ref reader) => envelope.Read(ref reader, readState), SharedPlaces.Find(utf8, envelope.StateStart, envelope.Shared)), envelope.StateStart);
        }

        JsonObject state = [];
        _json.Load(new(utf8, _ => (ref reader) => envelope.Read(ref reader, (ref inner) => state = EditableJson.Read(ref inner)), []), origin);
        foreach (var (target, migrate) in _options.Migrations.Where(step => step.Key > envelope.Version).OrderBy(step => step.Key))
        {
            RunAppCode($"The migration to version {target}", () => migrate(state));
        }

        try
        {
            return hook is null ? Load(Edited(), stateStart: 0) : LoadWithHook(hook);
        }
        catch (JsonException error)
        {
            // The line is one of the edited JSON, which nobody can look at.
            var unplaced = new JsonException(error.Message.Replace(", line 1.", ".", StringComparison.Ordinal), error.Path, null, null, error.InnerException);
            throw isOlder ? Refusal($"Migrated from version {Math.Max(envelope.Version, 1)}, it still doesn't fit.", unplaced) : unplaced;
        }

        SavedDocument Edited()
        {
            var edited = ToUtf8(state);
            return new(edited, static readState => readState, SharedPlaces.Find(edited, 0, envelope.Shared));
        }

        // Read on top of what both had, the data takes the form of this app, and what it lacks counts as unchanged.
        Snapshot Preview(SavedDocument saved) => _json.Preview(seen.AsDocument(), saved, origin, Snapshot.Copy);

        (Snapshot?, List<string>) Load(SavedDocument saved, int stateStart)
        {
            if (merge is null)
            {
                return (null, Apply(saved, stateStart));
            }

            var (theirs, nulls) = (Preview(saved), new List<string>());
            merge(theirs, merged => nulls = Apply(merged, stateStart: 0));
            return (theirs, nulls);
        }

        (Snapshot?, List<string>) LoadWithHook(Action<JsonObject, JsonObject> combine)
        {
            Snapshot? theirs = null;
            try
            {
                theirs = Preview(Edited());
            }
            catch (JsonException)
            {
                // The hook may be what makes it fit.
            }

            var present = new Utf8JsonReader(Capture().State.Span, JsonPlaces.Lenient);
            present.Read();
            var mine = EditableJson.Read(ref present);
            RunAppCode("The merge hook", () => combine(state, mine));
            return (theirs, Apply(Edited(), stateStart: 0));
        }

        List<string> Apply(SavedDocument document, int stateStart)
        {
            var nulls = _json.Load(document, origin).ToLookup(place => place.Offset - stateStart, place => place.Inside);
            var places = nulls.Count == 0 ? [] : JsonPlaces.At(document.Utf8.Span[stateStart..], [.. nulls.Select(group => group.Key)]);
            return [.. places.SelectMany(place => nulls[place.Start].Select(inside => place.Pointer + inside))];
        }
    }
}
