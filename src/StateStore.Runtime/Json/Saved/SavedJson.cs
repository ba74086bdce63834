using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>
/// A store's JSON as persistence needs it: without the excluded paths, with the properties that a load had no place for,
/// and with objects that are in two places staying one. One call at a time.
/// </summary>
internal sealed class SavedJson
{
    private readonly StoreNode _store;
    private readonly int _documentDepth;
    private readonly OutlineRecorder _recorder = new();
    private readonly StoreJsonOptions _options;

    /// <param name="store">The store.</param>
    /// <param name="options">The options.</param>
    /// <param name="documentDepth">How deep a document with the state in it may nest.</param>
    /// <param name="exclude">JSON Pointers, which may have wildcards.</param>
    /// <exception cref="ArgumentException">An excluded path names nothing, or a single row.</exception>
    public SavedJson(IStore store, StoreJsonOptions options, int documentDepth, IReadOnlyList<string> exclude)
    {
        (_store, _documentDepth) = (StoreNode.Of(store), documentDepth);
        _options = options.Excluding(store, exclude, []) with { Unknown = new() };
        ExcludedPaths.Check(_store, exclude, options);
    }

    /// <summary>Drops a byte order mark and converts UTF-16.</summary>
    /// <param name="data">Saved data.</param>
    /// <param name="isWhole">If not, it may end inside a character.</param>
    public static ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> data, bool isWhole) => JsonInput.Decode(data, isStrict: isWhole);

    /// <inheritdoc cref="PlainJson.Read"/>
    public static JsonNode? ReadValue(ref Utf8JsonReader reader) => PlainJson.Read(ref reader);

    public bool Excludes(string path) => _options.Excludes(path);

    /// <summary>Writes the store, without making a running selector or render depend on it. The bytes are good only during the call.</summary>
    public T Write<T>(Func<ReadOnlySpan<byte>, JsonOutline, T> use) => Write(_options, use);

    public byte[] Write(JsonNode? json) =>
        JsonSaving.ToUtf8(_store.Store, _options with { WriteIndented = false, MaxDepth = _documentDepth }, $"load {_store.Shape.Name}", saving => PlainJson.Write(json, saving));

    /// <returns>Each null that the store's annotations forbid: where its value begins, and the path inside that value.</returns>
    public IEnumerable<(int Offset, string Inside)> Load(SavedDocument document, ChangeOrigin origin)
    {
        SavedReading? reading = null;
        JsonLoading.Run(_store, document.Utf8.Span, _options with { Origin = origin, MaxDepth = _documentDepth }, $"load {_store.Shape.Name}", (_, loading) => reading = Read(document, loading));
        return reading!.Nulls;
    }

    /// <summary>What would be written after loading both documents. The store stays as it is.</summary>
    public T Preview<T>(SavedDocument first, SavedDocument second, ChangeOrigin origin, Func<ReadOnlySpan<byte>, JsonOutline, T> use)
    {
        var options = _options with { Origin = origin, Unknown = new() };
        T result = default!;
        JsonLoading.Run(_store, second.Utf8.Span, options with { MaxDepth = _documentDepth }, $"load {_store.Shape.Name}", Body, isTrial: true);
        return result;

        void Body(ReadOnlySpan<byte> utf8, JsonLoading loading)
        {
            foreach (var document in (SavedDocument[])[first, second])
            {
                Read(document, loading);
                loading.KeepUnknownNow();
            }

            result = Write(options, use);
        }
    }

    private SavedReading Read(SavedDocument document, JsonLoading loading)
    {
        var reading = loading.Saved = new(document.Shared);
        do
        {
            loading.BeginOperation();
            loading.ReadDocument(document.Utf8.Span, document.Around((ref reader) => loading.LoadFixed(ref reader, _store, _store.Shape.Layout)));
        }
        while (reading.TryStartSecondPass());
        return reading;
    }

    private T Write<T>(StoreJsonOptions options, Func<ReadOnlySpan<byte>, JsonOutline, T> use)
    {
        using var untracked = new UntrackedReads(ThreadState.Current);
        using var saving = JsonSaving.Run(_store, options, $"write {_store.Shape.Name} as JSON", saving =>
        {
            saving.Outline = _recorder.Start(saving);
            saving.WriteStore(_store.Store);
        });
        return use(saving.Written.Span, _recorder.Finish(saving.Written.Span));
    }
}

/// <summary>JSON with a store's state somewhere in it.</summary>
/// <param name="Utf8">The whole text.</param>
/// <param name="Around">Is given what reads the state, and gives what reads the whole.</param>
/// <param name="Shared">For each object that is in several places, where they begin. The first is the one whose identity the others take.</param>
internal sealed record SavedDocument(ReadOnlyMemory<byte> Utf8, Func<JsonReading, JsonReading> Around, IReadOnlyList<int[]> Shared);
