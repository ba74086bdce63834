using System.Text.Json;

namespace StateStore.Blazor;

/// <summary>A prerendered store: its state without secrets, and the initializers that have run.</summary>
internal sealed record StoreSnapshot(string Id, string[] Initialized, byte[] Json)
{
    // The server's state must not count as the user's own writes, or it would win over what the browser has saved.
    private static readonly StoreJsonOptions WithTransient = new() { IncludeTransient = true, Origin = new("Prerendered state") { IsSaved = false, IsUndoable = false } };

    public static StoreSnapshot Take(string id, StoreNode store)
    {
        var initialized = Initialization.CompletedBy(store);
        try
        {
            return new(id, initialized, Serialize(store, WithTransient));
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            // State is also marked [Transient] because it has no JSON form.
            return new(id, initialized, Serialize(store, options: null));
        }
    }

    public static byte[] Pack(List<StoreSnapshot> snapshots)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var (id, initialized, json) in snapshots)
        {
            writer.Write(id);
            writer.Write(string.Join(' ', initialized));
            writer.Write(json.Length);
            writer.Write(json);
        }

        return bytes.ToArray();
    }

    public static IEnumerable<StoreSnapshot> Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        while (reader.BaseStream.Position < packed.Length)
        {
            yield return new(reader.ReadString(), reader.ReadString().Split(' '), reader.ReadBytes(reader.ReadInt32()));
        }
    }

    public void LoadInto(StoreNode store)
    {
        // What the store has begun to load on this side is newer.
        if (!Initialization.HasBegun(store))
        {
            store.Store.LoadJson(Json, WithTransient);
            Initialization.CountAsCompleted(store, Initialized);
        }
    }

    private static byte[] Serialize(StoreNode store, StoreJsonOptions? options)
    {
        using var saving = JsonSaving.Snapshot(store, options);
        return saving.Written.ToArray();
    }
}
