namespace StateStore;

[DebuggerTypeProxy(typeof(ItemsView<>))]
public sealed partial class StoreList<T>;

[DebuggerTypeProxy(typeof(ItemsView<>))]
public sealed partial class StoreSet<T>;

[DebuggerTypeProxy(typeof(EntriesView<,>))]
public sealed partial class StoreDictionary<TKey, TValue>;

/// <summary>Shows a list or set in a debugger as its items. Looking doesn't make a selector that is being stepped through depend on them.</summary>
internal sealed class ItemsView<T>(IEnumerable<T> items)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public T[] Items
    {
        get
        {
            using var untracked = new UntrackedReads(ThreadState.Current);
            return [.. items];
        }
    }
}

/// <summary>Shows a dictionary in a debugger as a row for each key.</summary>
internal sealed class EntriesView<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> entries)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public Entry[] Items => Array.ConvertAll(new ItemsView<KeyValuePair<TKey, TValue>>(entries).Items, entry => new Entry(entry.Key, entry.Value));

    [DebuggerDisplay("{Value}", Name = "[{Key}]")]
    internal readonly record struct Entry(TKey Key, TValue Value);
}
