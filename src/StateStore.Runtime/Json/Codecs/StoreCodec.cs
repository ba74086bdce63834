using System.Text.Json;

namespace StateStore;

/// <summary>The part of a store's codec that a base class's codec uses, without knowing the class.</summary>
internal interface IStoreCodec
{
    /// <summary>Loads the current store if there is one and it can be, and otherwise a new one.</summary>
    object ReadStore(ref Utf8JsonReader reader, object? current, string? typeProperty, JsonLoading loading);
}

/// <summary>A place that holds a store.</summary>
internal sealed class StoreCodec<T>(StoreFactory<T>? create) : JsonCodec<T>, IStoreCodec
{
    private readonly Type _type = typeof(T);

    internal override bool HoldsState => true;

    internal override bool CanCreate => create is not null;

    internal override CodecParts Inside => new(Classes: [this]);

    public static string WouldLoadAsBase(Type actual) =>
        $"This {DisplayText.TypeName(actual)} would load back as its base, {DisplayText.TypeName(typeof(T))}. Declare the state with its real type, " +
        $"or put [JsonDerivedType(typeof({DisplayText.TypeName(actual)}), \"name\")] on the base.";

    public static T CreateWithContext(JsonLoading loading) =>
        loading.Serializer.TryGetTypeInfo(typeof(T), out var type) && type.CreateObject is { } createObject
            ? (T)createObject()
            : throw new NotSupportedException(
                $"There is no way to construct a {DisplayText.TypeName(typeof(T))} here. It needs a constructor that the store holding it can call. " +
                $"Where it is only known as a type argument: {SerializerOptions.HowToAddToContext(typeof(T))}");

    public object ReadStore(ref Utf8JsonReader reader, object? current, string? typeProperty, JsonLoading loading)
    {
        if (StateNode.Of(current) is StoreNode node && loading.TryLoadInPlace(ref reader, node, node.Shape.Layout, typeProperty))
        {
            return current!;
        }

        JsonLoading.Open(reader, JsonTokenType.StartObject);
        object store = (create is null ? CreateWithContext(loading) : create(new(in reader, loading)))!;
        node = StoreNode.Of(Unsafe.As<IStore>(store));
        loading.Load(ref reader, node, node.Shape.Layout, typeProperty);
        return store;
    }

    internal override void Write(T value, JsonSaving saving)
    {
        if (StateNode.Of(value) is not StoreNode node)
        {
            saving.Writer.WriteNullValue();
            return;
        }

        if (value!.GetType() != _type)
        {
            saving.Flaw(new JsonException(WouldLoadAsBase(value.GetType())));
        }

        node.Shape.Layout.Write(node, saving);
    }

    internal override T Read(ref Utf8JsonReader reader, T current, JsonLoading loading) =>
        reader.TokenType == JsonTokenType.Null ? default! : (T)ReadStore(ref reader, current, typeProperty: null, loading);
}
