using System.Text;
using System.Text.Json;

namespace StateStore;

// A store as JSON.
public static partial class StoreExtensions
{
    /// <summary>A consistent snapshot of the state, without secrets. A selector or component that calls it depends on all of that state.</summary>
    /// <exception cref="JsonException">The state has a cycle, would not load back as it is, or is past a limit.</exception>
    /// <exception cref="NotSupportedException">A type is neither built in nor in the app's JSON context.</exception>
    public static string ToJson(this IStore store, StoreJsonOptions? options = null)
    {
        using var saving = JsonSaving.Run(StoreNode.Of(store), options);
        return Encoding.UTF8.GetString(saving.Written.Span);
    }

    /// <summary>Writes what <see cref="ToJson"/> gives as the writer's next value. If that fails, nothing is written.</summary>
    public static void WriteJson(this IStore store, Utf8JsonWriter writer, StoreJsonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        using var saving = JsonSaving.Run(StoreNode.Of(store), options);
        writer.WriteRawValue(saving.Written.Span, skipInputValidation: true);
    }

    /// <summary>Writes what <see cref="ToJson"/> gives as UTF-8. The snapshot is taken first, so a slow stream holds up no action.</summary>
    public static async Task WriteJsonAsync(this IStore store, Stream stream, StoreJsonOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var saving = JsonSaving.Run(StoreNode.Of(store), options);
        await stream.WriteAsync(saving.Written, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Loads state in one transaction, all or nothing. Nested stores and collections are updated in place, and only what differs is written.
    /// Properties that the JSON lacks keep their values, and so do secrets.
    /// </summary>
    /// <exception cref="JsonException">The JSON is malformed, doesn't fit the store, or is past a limit. The message has the path and line.</exception>
    /// <exception cref="NotSupportedException">A type is neither built in nor in the app's JSON context, or a nested store can't be constructed.</exception>
    /// <remarks>
    /// An absent property with <c>[JsonIgnore(Condition = WhenWritingNull)]</c> or <c>WhenWritingDefault</c> is reset. A <c>null</c> is stored whatever the
    /// nullable annotation says. A changed row with no <c>Id</c> keeps its transient state and absent properties only if its first text property is the same.
    /// A date that could be read two ways, such as <c>01/03/2026</c>, is an error, and so is another derived class for a get-only store.
    /// </remarks>
    public static void LoadJson(this IStore store, string json, StoreJsonOptions? options = null)
    {
        using var utf8 = JsonInput.Encode(json, options);
        store.LoadJson(utf8.Written.Span, options);
    }

    /// <inheritdoc cref="LoadJson(IStore, string, StoreJsonOptions?)"/>
    /// <param name="store">The store.</param>
    /// <param name="json">UTF-8 or UTF-16, with or without a byte order mark.</param>
    /// <param name="options">The options.</param>
    public static void LoadJson(this IStore store, ReadOnlySpan<byte> json, StoreJsonOptions? options = null) =>
        JsonLoading.LoadStore(store, JsonInput.ToUtf8(json, options), options);

    /// <summary>Reads the stream to its end, and then does what <see cref="LoadJson(IStore, ReadOnlySpan{byte}, StoreJsonOptions?)"/> does.</summary>
    public static async Task LoadJsonAsync(this IStore store, Stream stream, StoreJsonOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(stream);

        // It resumes on the caller's context, so that inside an action the load is part of that action.
        using var json = await JsonInput.ReadAsync(stream, options, cancellationToken);
        store.LoadJson(json.Written.Span, options);
    }

    /// <summary>Applies an RFC 6902 JSON Patch in one transaction, all or nothing. Its paths are those of <see cref="ToJson"/>.</summary>
    /// <exception cref="JsonException">The patch is malformed, a path doesn't exist, a value doesn't fit, or a <c>test</c> fails.</exception>
    /// <exception cref="NotSupportedException">A type is neither built in nor in the app's JSON context, or a nested store can't be constructed.</exception>
    /// <remarks>
    /// A path may lead into a record or array, which is then replaced. <c>replace</c> puts in a new store as an assignment would, and <c>move</c> keeps the
    /// same object. A store's own properties can't be removed.
    /// </remarks>
    public static void ApplyPatch(this IStore store, string patch, StoreJsonOptions? options = null)
    {
        var node = StoreNode.Of(store);
        using var json = JsonInput.Encode(patch, options);
        JsonLoading.Run(node, JsonInput.ToUtf8(json.Written.Span, options), options, $"patch {node.Shape.Name}", (utf8, loading) => new Patcher(node, loading).Apply(utf8));
    }
}
