using System.Collections;

namespace StateStore;

/// <summary>
/// The named stores of a scope. Looking up and listing go through the scope's own stores first, and then its parents'.
/// It keeps its stores alive until they are removed.
/// </summary>
public sealed class StoreRegistry : IEnumerable<StoreEntry>
{
    private readonly StoreScope _scope;
    private readonly Lock _sync = new();
    private volatile StoreEntry[] _entries = [];

    internal StoreRegistry(StoreScope scope)
    {
        _scope = scope;
        Created = new(scope.Home);
    }

    /// <summary>Raised on the calling thread after a store may have been added or removed.</summary>
    internal event Action? Changed;

    internal EventHub<StoreEntry> Created { get; }

    /// <summary>Stores that a container can create on first use.</summary>
    internal IStoreSupplier? Supplier { get; set; }

    internal StoreEntry[] OwnEntries => _entries;

    /// <summary>Registers a store. One that has no scope yet joins this one.</summary>
    /// <param name="store">The store.</param>
    /// <param name="name">Its name. The default is its class name, or the one given in <see cref="StoreAttribute.Name"/>.</param>
    /// <param name="key">Tells it from other stores of the same name.</param>
    /// <exception cref="InvalidOperationException">This scope already has a store of that type, name and key.</exception>
    public void Add(IStore store, string? name = null, object? key = null)
    {
        var node = StoreNode.Of(store);
        _scope.ThrowIfDisposed();
        if (name is not null && (string.IsNullOrWhiteSpace(name) || name.Contains('/')))
        {
            throw new ArgumentException($"'{name}' can't be a store's name: it must not be blank or contain '/'.", nameof(name));
        }

        var entry = new StoreEntry(store, name ?? node.Shape.Name, key);
        if (!TryAdd(entry))
        {
            throw new InvalidOperationException($"The scope already has a store {entry}. Give this one another name or key, or remove the other first.");
        }

        Adoption.Pin(node, _scope);
        Announce(entry);
    }

    /// <summary>Takes a store out of this scope's registry. It still belongs to the scope.</summary>
    /// <returns>Whether it was there.</returns>
    public bool Remove(IStore store)
    {
        bool wasThere;
        lock (_sync)
        {
            var count = _entries.Length;
            _entries = Array.FindAll(_entries, entry => !ReferenceEquals(entry.Store, store));
            wasThere = _entries.Length < count;
        }

        Changed?.Invoke();
        return wasThere;
    }

    /// <summary>The nearest store of that name and key, or null.</summary>
    /// <exception cref="InvalidOperationException">Two stores of one scope match.</exception>
    public IStore? Find(string name, object? key = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return FindNearest(
            entry => key is null ? entry.ToString() == name : entry.Name == name && Equals(entry.Key, key),
            supplier => supplier.CreateAll(),
            name);
    }

    /// <summary>The nearest store of that type, or of one derived from it, with that key. Null if there is none.</summary>
    /// <exception cref="InvalidOperationException">Two stores of one scope match.</exception>
    public TStore? Find<TStore>(object? key = null)
        where TStore : class => (TStore?)FindNearest(
            entry => entry.Store is TStore && Equals(entry.Key, key),
            supplier => supplier.Create(typeof(TStore), key),
            typeof(TStore).Name);

    /// <summary>Like <see cref="Find"/>, but a missing store is an error that lists those there are.</summary>
    /// <exception cref="KeyNotFoundException">No store matches.</exception>
    public IStore Get(string name, object? key = null) => Find(name, key) ?? throw Missing(name, key);

    /// <summary>Like <see cref="Find{TStore}"/>, but a missing store is an error that lists those there are.</summary>
    /// <exception cref="KeyNotFoundException">No store matches.</exception>
    public TStore Get<TStore>(object? key = null)
        where TStore : class => Find<TStore>(key) ?? throw Missing(typeof(TStore).Name, key);

    /// <summary>Lists the stores that exist, nearest scope first and in the order they were added.</summary>
    public IEnumerator<StoreEntry> GetEnumerator()
    {
        for (var scope = _scope; scope is not null; scope = scope.Parent)
        {
            foreach (var entry in scope.Stores._entries)
            {
                yield return entry;
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Registers a store that has just been created, unless one like it is there already, and tells the listeners either way.</summary>
    /// <param name="store">The store.</param>
    /// <param name="key">Its key.</param>
    /// <param name="keep">False for a short-lived store, which the registry must not keep alive.</param>
    internal void OnCreated(IStore store, object? key = null, bool keep = true)
    {
        var entry = new StoreEntry(store, StoreNode.Of(store).Shape.Name, key);
        if (keep)
        {
            TryAdd(entry);
        }

        Announce(entry);
    }

    /// <summary>What logs call the store: the name it was last registered under here, or else its own.</summary>
    internal string NameOf(StoreNode store) => Array.FindLast(_entries, entry => ReferenceEquals(entry.Store, store.Store))?.Name ?? store.Shape.Name;

    internal string NameOf(ActionContext call) => $"{NameOf(call.Node)}/{call.ActionName}";

    private bool TryAdd(StoreEntry entry)
    {
        lock (_sync)
        {
            var isFree = !Array.Exists(
                _entries,
                other => other.Name == entry.Name && Equals(other.Key, entry.Key) && other.Store.GetType() == entry.Store.GetType());
            if (isFree)
            {
                _entries = [.. _entries, entry];
            }

            return isFree;
        }
    }

    private void Announce(StoreEntry entry)
    {
        Changed?.Invoke();
        if (Created.HasListeners)
        {
            using var operation = Operation.Enter(_scope.Home);
            Created.Raise(entry, operation.Thread);
        }
    }

    private IStore? FindNearest(Predicate<StoreEntry> matches, Action<IStoreSupplier> supply, string wanted)
    {
        for (var scope = _scope; scope is not null; scope = scope.Parent)
        {
            var registry = scope.Stores;
            if (registry.Supplier is { } supplier && !Array.Exists(registry._entries, matches))
            {
                supply(supplier);
            }

            var found = Array.FindAll(registry._entries, matches);
            if (Array.Find(found, entry => !ReferenceEquals(entry.Store, found[0].Store)) is { } second)
            {
                throw new InvalidOperationException(
                    $"'{wanted}' could be {found[0]} ({found[0].Store.GetType()}) or {second} ({second.Store.GetType()}). " +
                    "Give them different names with [Store(Name = ...)], or different keys.");
            }

            if (found.Length > 0)
            {
                return found[0].Store;
            }
        }

        return null;
    }

    private KeyNotFoundException Missing(string name, object? key)
    {
        var known = string.Join(", ", this);
        return new KeyNotFoundException(
            $"There is no store '{name}'{(key is null ? "" : $" with the key '{key}'")}. " +
            (known.Length == 0 ? "The scope has no stores: create them with scope.Create, or add them to scope.Stores." : $"There are: {known}."));
    }
}
