using System.Text;
using System.Text.Json;

namespace StateStore;

// Reaching a store's actions and values without knowing its type.
public static partial class StoreExtensions
{
    /// <inheritdoc cref="StoreScope.DispatchAsync"/>
    /// <summary>Dispatches one of the store's actions by name, through middleware like any other call.</summary>
    /// <param name="store">The store.</param>
    /// <param name="action">The name of the action, as in <c>Add</c>.</param>
    /// <param name="jsonArguments">A JSON array, or an object with the parameters' names. Optional ones may be left out.</param>
    /// <param name="cancellationToken">The token for an async action.</param>
    public static async ValueTask<object?> DispatchAsync(this IStore store, string action, string? jsonArguments = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(action);
        return await NamedCall.Prepare(StoreNode.Of(store), action, jsonArguments, StoreJsonOptions.Default).DispatchAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The value at a JSON Pointer such as <c>/user/profile/name</c>. The read is tracked. Secrets have no path.</summary>
    /// <exception cref="JsonException">There is nothing at the path, or it is not of that type.</exception>
    public static T GetValue<T>(this IStore store, string path) => new PathAccess(StoreNode.Of(store), path, options: null).GetValue<T>();

    /// <summary>Assigns the property, key or index at a JSON Pointer. The index <c>-</c> adds to a list. A property needs a public setter.</summary>
    /// <exception cref="JsonException">There is no such place, it can't be set, or the value doesn't fit.</exception>
    public static void SetValue<T>(this IStore store, string path, T value) => new PathAccess(StoreNode.Of(store), path, options: null).SetValue(value);

    /// <summary>Like <see cref="GetValue"/>, as JSON.</summary>
    /// <exception cref="JsonException">There is nothing at the path.</exception>
    public static string GetJson(this IStore store, string path, StoreJsonOptions? options = null) =>
        Encoding.UTF8.GetString(new PathAccess(StoreNode.Of(store), path, options).GetJson());

    /// <summary>Like <see cref="SetValue"/>, from JSON.</summary>
    /// <exception cref="JsonException">There is no such place, it can't be set, or the JSON doesn't fit.</exception>
    public static void SetJson(this IStore store, string path, string json, StoreJsonOptions? options = null)
    {
        using var utf8 = JsonInput.Encode(json, options);
        new PathAccess(StoreNode.Of(store), path, options).SetJson(utf8.Written.Span);
    }
}
