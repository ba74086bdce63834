using System.Text.Json;

namespace StateStore;

public sealed partial class StoreScope
{
    /// <summary>Dispatches an action of a store in <see cref="Stores"/> by name, through middleware like any other call.</summary>
    /// <param name="action">The store and the action, as in <c>TodoStore/Add</c> or, with a key, <c>Cart[anna]/Add</c>.</param>
    /// <param name="jsonArguments">A JSON array, or an object with the parameters' names. Optional ones may be left out.</param>
    /// <param name="cancellationToken">The token for an async action.</param>
    /// <returns>What the action returned, once it has ended. Null if it returns nothing.</returns>
    /// <exception cref="KeyNotFoundException">There is no such store or action. The message lists those there are.</exception>
    /// <exception cref="JsonException">The arguments fit no overload. The message lists the parameters.</exception>
    /// <remarks>It picks the overload that the arguments fit. Generic actions can't be called by name. No error repeats a secret argument.</remarks>
    public async ValueTask<object?> DispatchAsync(string action, string? jsonArguments = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(action);
        var slash = action.LastIndexOf('/');
        var store = slash >= 0
            ? Stores.Get(action[..slash])
            : throw new KeyNotFoundException($"'{DisplayText.OneLine(action)}' names no store. Write it as Store/Action. The stores are: {string.Join(", ", Stores)}.");
        return await store.DispatchAsync(action[(slash + 1)..], jsonArguments, cancellationToken).ConfigureAwait(false);
    }
}
