using System.Text;
using System.Text.Json;
using StateStore.Hosting;

namespace StateStore.Blazor;

/// <summary>A prerendered store: its state without secrets, and the initializers that have run.</summary>
internal sealed record PrerenderedStore(string Id, string[] Initialized, byte[] Json)
{
    // No id is this. The first release wrote no details, and a circuit that it paused may resume after an update.
    private const string Details = "";

    // The server's state must not count as the user's own writes, or it would win over what the browser has saved.
    private static readonly StoreJsonOptions WithTransient = new() { IncludeTransient = true, Origin = new("Prerendered state") { TriggersSave = false, Undo = UndoMode.ClearHistory } };

    /// <summary>Whether it comes from a paused circuit, and so holds the user's own work.</summary>
    public bool IsPaused { get; private init; }

    /// <summary>Whose state it is, if the store follows the user.</summary>
    public UserIdentity? Owner { get; init; }

    /// <summary>How many secrets had a value. They stay behind.</summary>
    private int Secrets { get; init; }

    /// <summary>Whether its transient state has stayed behind too.</summary>
    private bool IsPartial { get; init; }

    public static PrerenderedStore Take(string id, IStore store)
    {
        var initialized = Initialization.CompletedBy(store) ?? [];
        try
        {
            return new(id, initialized, Serialize(store, WithTransient)) { Secrets = SecretCount.Of(store) };
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            // State is also marked [Transient] because it has no JSON form.
            return new(id, initialized, Serialize(store, options: null)) { IsPartial = true };
        }
    }

    public static byte[] Pack(List<PrerenderedStore> stores, bool isPause)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var store in stores)
        {
            var (id, initialized, json) = store;
            writer.Write(Details);
            writer.Write(isPause);
            writer.Write(store.IsPartial);
            writer.Write(store.Secrets);
            WriteOwner(writer, store.Owner);
            writer.Write(id);
            writer.Write(string.Join(' ', initialized));
            writer.Write(json.Length);
            writer.Write(json);
        }

        return bytes.ToArray();
    }

    public static IEnumerable<PrerenderedStore> Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        while (reader.BaseStream.Position < packed.Length)
        {
            var first = reader.ReadString();
            var (isPaused, isPartial, secrets, owner, id) = first == Details
                ? (reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadInt32(), ReadOwner(reader), reader.ReadString())
                : (false, false, 0, null, first);
            yield return new(id, reader.ReadString().Split(' '), reader.ReadBytes(reader.ReadInt32())) { IsPaused = isPaused, IsPartial = isPartial, Secrets = secrets, Owner = owner };
        }
    }

    /// <returns>False if it lacks state that an initializer may have loaded.</returns>
    public bool LoadInto(IStore store)
    {
        // What the store has begun to load on this side is newer.
        if (Initialization.CompletedBy(store) is not null)
        {
            return true;
        }

        // Running an initializer again, over the state that it has already loaded, could add its rows twice.
        store.LoadJson(Json, WithTransient);
        Initialization.CountAsCompleted(store, Initialized);
        return IsPaused || Initialized is [] or [""] || !(IsPartial || (Secrets > 0 && SecretCount.Of(store) < Secrets));
    }

    private static void WriteOwner(BinaryWriter writer, UserIdentity? owner)
    {
        writer.Write(owner is not null);
        if (owner is not null)
        {
            writer.Write(owner.IsSignedIn);
            writer.Write(owner.Id ?? "");
            writer.Write(owner.Name ?? "");
        }
    }

    private static UserIdentity? ReadOwner(BinaryReader reader)
    {
        return reader.ReadBoolean() ? new(reader.ReadBoolean(), ReadText(), ReadText()) : null;

        string? ReadText() => reader.ReadString() is { Length: > 0 } text ? text : null;
    }

    private static byte[] Serialize(IStore store, StoreJsonOptions? options) => Encoding.UTF8.GetBytes(store.ToJson(options));
}
