namespace StateStore;

/// <summary>Makes a tracked dictionary or set hold the loaded entries, in their order.</summary>
internal static class TableLoader
{
    public static void Load<TKey, TValue>(TableNode<TKey, TValue> node, OrderedDictionary<TKey, TValue> loaded, JsonCodec<TKey> keys, JsonCodec<TValue>? values, JsonLoading loading)
        where TKey : notnull
    {
        if (loaded.Count == 0)
        {
            node.Clear(loading.Thread);
            return;
        }

        // A key can only be added at the end, so an entry stays only if all that come before it in the JSON do.
        var kept = 0;
        foreach (var entry in node.Table.ToArray(static entry => entry))
        {
            if (kept < loaded.Count && loaded.GetAt(kept) is var (key, value) && keys.AreSame(entry.Key, key, loading))
            {
                kept++;
                if (values?.AreSame(entry.Value, value, loading) == false)
                {
                    node.Overwrite(entry.Key, value, loading.Thread);
                }
            }
            else
            {
                node.Remove(entry.Key, loading.Thread, out _);
            }
        }

        for (; kept < loaded.Count; kept++)
        {
            var (key, value) = loaded.GetAt(kept);
            node.Overwrite(key, value, loading.Thread);
        }
    }
}
