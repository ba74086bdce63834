using System.Runtime.CompilerServices;

namespace StateStore;

/// <summary>The persistences of one store that have not ended. The store's initializers wait for their loads.</summary>
internal sealed class ActivePersistences
{
    private static readonly ConditionalWeakTable<IStore, ActivePersistences> ByStore = [];

    private readonly Lock _sync = new();
    private volatile StorePersistence[] _items = [];

    public static IEnumerable<StorePersistence> All => ByStore.SelectMany(entry => entry.Value._items);

    public static StorePersistence[] Of(IStore store) => ByStore.TryGetValue(store, out var active) ? active._items : [];

    public static void Add(IStore store, StorePersistence persistence)
    {
        SaveOnExit.Start();
        Change(store, items => [.. items, persistence]);
        Initialization.WaitFor(store, () => Task.WhenAll(Array.ConvertAll(Of(store), each => each.EnsureLoadedAsync())));
    }

    public static void Remove(IStore store, StorePersistence persistence) => Change(store, items => Array.FindAll(items, other => other != persistence));

    private static void Change(IStore store, Func<StorePersistence[], StorePersistence[]> change)
    {
        var active = ByStore.GetOrAdd(store, static _ => new());
        lock (active._sync)
        {
            active._items = change(active._items);
        }
    }
}
