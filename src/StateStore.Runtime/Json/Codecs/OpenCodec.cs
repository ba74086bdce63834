using System.Text.Json;

namespace StateStore;

/// <summary>A type that generated code could say nothing about: a type parameter, an interface, or a type of the app's own.</summary>
internal sealed class OpenCodec<T> : JsonCodec<T>
{
    private readonly StoreCodec<T> _store = new(create: null);
    private readonly TrackedCodec<T> _tracked = new(create: null, keys: null, items: null);
    private readonly JsonCodec<T> _byType;

    public OpenCodec() => _byType = typeof(IStore).IsAssignableFrom(typeof(T)) ? _store
        : typeof(ITrackedCollection).IsAssignableFrom(typeof(T)) ? _tracked
        : new ContextCodec<T>();

    /// <summary>The type's codec, from a store that names it as a type argument of another.</summary>
    public static JsonCodec<T>? Described { get; set; }

    internal override bool HoldsState => (Described ?? _byType).HoldsState;

    internal override bool CanCreate => (Described ?? _byType).CanCreate;

    internal override bool IsOpaque => (Described ?? _byType).IsOpaque;

    internal override CodecParts Inside => (Described ?? _byType).Inside;

    internal override NodeLayout LayoutOf(StateNode node) => (Described ?? _tracked).LayoutOf(node);

    internal override void Write(T value, JsonSaving saving) => For(value).Write(value, saving);

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading) => For(current).Read(ref reader, current, loading);

    internal override bool AreSame(T left, T right, JsonWork work) => For(left) == For(right) && For(left).AreSame(left, right, work);

    private JsonCodec<T> For(T value) => Described ?? value switch
    {
        IGeneratedStore => _store,
        ITrackedCollection => _tracked,
        _ => _byType,
    };
}
