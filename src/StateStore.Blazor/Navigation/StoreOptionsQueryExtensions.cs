using StateStore;
using StateStore.Blazor;
using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Keeps state in the URL.</summary>
public static class StoreOptionsQueryExtensions
{
    /// <summary>
    /// Keeps a property and a query parameter in step, so that links, reloads and the browser's history bring the value back.
    /// What the property holds in a new store is its default, which the URL leaves out. A text that doesn't parse gives the default too.
    /// If the store is also saved, a link's value wins over the saved one.
    /// </summary>
    /// <param name="store">The options of a scoped store.</param>
    /// <param name="name">The parameter's name, in any letter case.</param>
    /// <param name="get">Reads the property.</param>
    /// <param name="set">Assigns it, or calls an action that does.</param>
    /// <param name="options">What a change does to the history, and the text of a type that is not built in.</param>
    /// <exception cref="InvalidOperationException">The store is not scoped, or the type is not built in and the options don't cover it.</exception>
    /// <remarks>
    /// The page navigates once for each transaction, and keeps other parameters and the fragment. Reading the URL never navigates, even if the store corrects the
    /// value. Neither does prerendering. Built-in types read the same in every culture. In a request that shows no page, the store is not bound.
    /// </remarks>
    public static StoreOptions<TStore> BindToQuery<TStore, T>(
        this StoreOptions<TStore> store,
        string name,
        Func<TStore, T> get,
        Action<TStore, T> set,
        QueryOptions<T>? options = null)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(get);
        ArgumentNullException.ThrowIfNull(set);
        if (store.Registration.Lifetime != ServiceLifetime.Scoped)
        {
            throw new InvalidOperationException($"{typeof(TStore)} is not scoped, so it has no one URL to follow. Make it scoped.");
        }

        var builtIn = QueryText.ParserOf<T>();
        if (builtIn is null && options is not { Parse: not null, Format: not null })
        {
            throw new InvalidOperationException(
                $"The query parameter '{name}' of {typeof(TStore)} is a {typeof(T)}, which has no built-in text. Set Format and Parse in its options.");
        }

        var complete = new QueryOptions<T> { ReplaceHistory = options?.ReplaceHistory ?? false, Parse = options?.Parse ?? builtIn, Format = options?.Format ?? QueryText.Format };
        ComponentSettings.In(store.Services).OnInteractive = static (services, page) => QuerySync.Of(services, page.Scope)?.OnInteractive(page.Queue!);
        Action<IStore, object?, ContainerScope> bind = (instance, _, owner) =>
            QuerySync.Of(owner.Services, owner.Scope)?.Add(new QueryBinding<T>(instance, name, () => get((TStore)instance), value => set((TStore)instance, value), complete));

        // The default has to be read before saved state is loaded, which can happen at once.
        var registration = store.Registration;
        registration.Created = registration.IsSaved ? bind + registration.Created : registration.Created + bind;
        registration.Ready = static (instance, owner) => QuerySync.Of(owner.Services, owner.Scope)?.OutlastLoad(instance);
        return store;
    }
}
