namespace StateStore.CompilerServices;

// What generated code puts codecs together from.
public abstract partial class JsonCodec
{
    /// <summary>A BCL scalar, an enum, a type parameter, or a type of the app's JSON context.</summary>
    public static JsonCodec<T> Of<T>() => Undescribed<T>.Codec;

    /// <summary>A nullable value type.</summary>
    public static JsonCodec<T?> Nullable<T>(JsonCodec<T> underlying)
        where T : struct => new NullableCodec<T?>(underlying);

    /// <summary>A type or property with a <c>[JsonConverter]</c>.</summary>
    public static JsonCodec<T> Converted<T>(System.Text.Json.Serialization.JsonConverter converter) => new ConvertedCodec<T>(converter);

    /// <summary>An array, list or set that is replaced as a whole.</summary>
    /// <param name="items">The codec of its items.</param>
    /// <param name="create">Makes one from the items. It also gets the one it replaces, to take over its comparer.</param>
    public static JsonCodec<T> Sequence<T, TItem>(JsonCodec<TItem> items, Func<List<TItem>, T?, T> create)
        where T : IEnumerable<TItem> => new SequenceCodec<T, TItem>(items, create);

    /// <summary>A dictionary that is replaced as a whole.</summary>
    /// <param name="keys">The codec of its keys.</param>
    /// <param name="values">The codec of its values.</param>
    /// <param name="create">Makes one from the entries. It also gets the one it replaces, to take over its comparer.</param>
    public static JsonCodec<T> Map<T, TKey, TValue>(JsonCodec<TKey> keys, JsonCodec<TValue> values, Func<OrderedDictionary<TKey, TValue>, T?, T> create)
        where T : IEnumerable<KeyValuePair<TKey, TValue>>
        where TKey : notnull => new MapCodec<T, TKey, TValue>(keys, values, create);

    /// <summary>A tracked list, set or dictionary.</summary>
    public static JsonCodec<T> Tracked<T>(JsonCodec items, JsonCodec? keys = null)
        where T : new() => new TrackedCodec<T>(static () => new T(), keys, items);

    /// <summary>A store.</summary>
    /// <param name="create">Constructs one, if that is possible.</param>
    /// <param name="typeArguments">The codecs of its type arguments, which its own generated code can't know.</param>
    public static JsonCodec<T> Store<T>(StoreFactory<T>? create, params JsonCodec[] typeArguments)
    {
        Array.ForEach(typeArguments, codec => codec.RegisterAsTypeArgument());
        return new StoreCodec<T>(create);
    }

    /// <summary>A store with <c>[JsonDerivedType]</c> attributes.</summary>
    /// <param name="declared">The codec of the class itself.</param>
    /// <param name="typeProperty">The property that holds the discriminator.</param>
    /// <param name="derived">Each discriminator, a string or a number, with the codec of its class.</param>
    public static JsonCodec<T> Polymorphic<T>(JsonCodec<T> declared, string typeProperty, params (object Discriminator, JsonCodec Codec)[] derived) =>
        new PolymorphicCodec<T>(declared, typeProperty, derived);

    private static class Undescribed<T>
    {
        private static readonly Type Underlying = System.Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);

        public static JsonCodec<T> Codec { get; } = Underlying.IsEnum ? new EnumCodec<T>(Underlying) : ScalarCodecs.Find(Underlying) switch
        {
            JsonCodec<T> scalar => scalar,
            { } scalar => new NullableCodec<T>(scalar),
            null => new OpenCodec<T>(),
        };
    }
}
