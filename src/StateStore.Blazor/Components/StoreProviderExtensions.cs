namespace StateStore.Blazor;

/// <summary>Reaches the stores of a <see cref="StoreProvider"/> from outside it.</summary>
public static class StoreProviderExtensions
{
    /// <summary>The scope of the providers with that key, while one is shown or has <see cref="StoreProvider.KeepAlive"/>. Otherwise null.</summary>
    /// <param name="outer">The scope around them: the injected one, or that of the provider they are in.</param>
    /// <param name="key">Their <see cref="StoreProvider.Key"/>.</param>
    /// <returns>Its <see cref="StoreScope.Stores"/> has the stores. Disposing it ends them, and the next provider with that key starts afresh.</returns>
    public static StoreScope? FindProviderScope(this StoreScope outer, object key)
    {
        ArgumentNullException.ThrowIfNull(outer);
        ArgumentNullException.ThrowIfNull(key);
        return ComponentScope.Find(outer)?.FindShared(key)?.Scope;
    }
}
