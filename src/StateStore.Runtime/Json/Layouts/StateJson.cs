using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace StateStore;

/// <summary>A state property as JSON sees it.</summary>
internal abstract partial class StateJson
{
    protected StateJson(StateProperty state, StateJsonSettings settings)
    {
        (State, NotNull) = (state, settings.NotNull);
        Name = settings.Name ?? JsonNamingPolicy.CamelCase.ConvertName(state.Name);
        Utf8Name = Encoding.UTF8.GetBytes(Name);
        EncodedName = JsonEncodedText.Encode(Name, JsonSaving.Encoder);
        IsSecret = state.Traits.HasFlag(StateTraits.Secret);
        IsTransient = state.Traits.HasFlag(StateTraits.Transient);
        IsGetOnly = state.Traits.HasFlag(StateTraits.GetOnly);
        IsWritten = !IsSecret && settings.Ignore is not (JsonIgnoreCondition.Always or JsonIgnoreCondition.WhenWriting);
        IsLoaded = !IsSecret && settings.Ignore is not (JsonIgnoreCondition.Always or JsonIgnoreCondition.WhenReading);
        OmitsDefault = settings.Ignore is JsonIgnoreCondition.WhenWritingNull or JsonIgnoreCondition.WhenWritingDefault;
    }

    public StateProperty State { get; }

    public string Name { get; }

    public byte[] Utf8Name { get; }

    public JsonEncodedText EncodedName { get; }

    public bool IsSecret { get; }

    public bool IsTransient { get; }

    public bool IsGetOnly { get; }

    public bool IsWritten { get; }

    public bool IsLoaded { get; }

    /// <summary>Whether it is left out while it holds its type's default, so that being absent means just that.</summary>
    public bool OmitsDefault { get; protected init; }

    /// <inheritdoc cref="SavedReading.NotNull"/>
    public int NotNull { get; }

    public abstract JsonCodec Codec { get; }

    public bool IsLoadedWith(StoreJsonOptions options) => IsLoaded && (!IsTransient || options.IncludeTransient);

    /// <summary>Writes the name and the value.</summary>
    public abstract void Write(StoreNode node, JsonSaving saving);

    public abstract void Load(ref Utf8JsonReader reader, StoreNode node, JsonLoading loading);

    /// <summary>Whether the store has the plain value that the reader stands at.</summary>
    public abstract bool Holds(ref Utf8JsonReader reader, StoreNode node, JsonLoading loading);

    public abstract JsonSlot SlotIn(StoreNode node);

    /// <summary>Stores a value unless it is the same as the present one. Null stands for the type's default.</summary>
    public abstract void Put(StoreNode node, object? value, JsonLoading loading);
}

/// <inheritdoc/>
internal sealed partial class StateJson<T> : StateJson
{
    private readonly StateProperty<T> _state;
    private readonly JsonCodec<T> _codec;

    public StateJson(StateProperty<T> state, StateJsonSettings settings)
        : base(state, settings)
    {
        _state = state;
        _codec = (JsonCodec<T>?)settings.Codec ?? JsonCodec.Of<T>();
        OmitsDefault &= settings.Ignore == JsonIgnoreCondition.WhenWritingDefault || default(T) is null;
    }

    public override JsonCodec Codec => _codec;

    public override void Write(StoreNode node, JsonSaving saving)
    {
        var value = _state.FieldOf(node.Store);
        if (IsOmitted(value))
        {
            return;
        }

        saving.Writer.WritePropertyName(EncodedName);
        if (IsGetOnly && StateNode.Of(value) is { } child)
        {
            _codec.WriteFixed(child, saving);
        }
        else
        {
            _codec.Write(value, saving);
        }
    }

    public override void Load(ref Utf8JsonReader reader, StoreNode node, JsonLoading loading)
    {
        ref var field = ref _state.FieldOf(node.Store);
        loading.Saved?.NotNull = NotNull;
        if (IsGetOnly && StateNode.Of(field) is { } child)
        {
            loading.Saved?.NoteFixed(reader.TokenStartIndex, child);
            _codec.LoadFixed(ref reader, child, loading);
        }
        else
        {
            Store(node, ref field, loading.Read(_codec, ref reader, field), loading);
        }
    }

    public override bool Holds(ref Utf8JsonReader reader, StoreNode node, JsonLoading loading) =>
        _codec.AreSame(_state.FieldOf(node.Store), _codec.Read(ref reader, default!, loading), loading);

    public override JsonSlot SlotIn(StoreNode node)
    {
        var value = _state.FieldOf(node.Store);
        return new(this, _codec, !IsOmitted(value), value);
    }

    public override void Put(StoreNode node, object? value, JsonLoading loading) =>
        Store(node, ref _state.FieldOf(node.Store), value is null ? default! : (T)value, loading);

    private bool IsOmitted(T value) => OmitsDefault && StateEquality.AreEqual(value, default!);

    private void Store(StoreNode node, ref T field, T value, JsonLoading loading)
    {
        if (node.IsNewborn(loading.Thread))
        {
            Adoption.Place(StateNode.Of(value), node);
            node.Replace(ref field, value);
        }
        else if (!_codec.AreSame(field, value, loading))
        {
            node.Overwrite(loading.Thread, _state, ref field, value);
        }
    }
}
