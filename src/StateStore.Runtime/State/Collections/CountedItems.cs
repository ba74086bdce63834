namespace StateStore;

/// <summary>
/// LINQ and <c>List&lt;T&gt;</c> ask a collection for its count, and then for a copy or for items by index. Outside a transaction,
/// another thread can write in between. This keeps the items as each such reader counted them. Guarded by the collection's latch.
/// </summary>
internal sealed class CountedItems<T>
{
    // Most counts are never followed by a copy, and must not keep removed items alive for good.
    private const int KeepMilliseconds = 30_000;

    private readonly List<(int ThreadId, T[]? Items, long KeptAt)> _readers = [];

    public static void Remember(ref CountedItems<T>? counted)
    {
        counted?.Take();
        if (!ThreadState.IsInOperation)
        {
            (counted ??= new()).Remember();
        }
    }

    public void Remember() => _readers.Add((Environment.CurrentManagedThreadId, null, 0));

    /// <summary>The items this thread counted, if another thread has changed them since.</summary>
    public T[]? Peek() => IndexOfThisThread() is >= 0 and var index ? _readers[index].Items : null;

    /// <summary>Like <see cref="Peek"/>, and forgets them.</summary>
    public T[]? Take()
    {
        var index = IndexOfThisThread();
        if (index < 0)
        {
            return null;
        }

        var items = _readers[index].Items;
        _readers.RemoveAt(index);
        return ThreadState.IsInOperation ? null : items;
    }

    /// <summary>Call it before this thread changes the items.</summary>
    public void BeforeChange<TCollection>(TCollection collection, Func<TCollection, T[]> copy)
    {
        Take();
        KeepForReaders(collection, copy);
    }

    public void KeepForReaders<TCollection>(TCollection collection, Func<TCollection, T[]> copy)
    {
        T[]? items = null;
        for (var i = _readers.Count - 1; i >= 0; i--)
        {
            var reader = _readers[i];
            if (reader.Items is null)
            {
                _readers[i] = (reader.ThreadId, items ??= copy(collection), Environment.TickCount64);
            }
            else if (Environment.TickCount64 - reader.KeptAt > KeepMilliseconds)
            {
                _readers.RemoveAt(i);
            }
        }
    }

    private int IndexOfThisThread()
    {
        for (var i = 0; i < _readers.Count; i++)
        {
            if (_readers[i].ThreadId == Environment.CurrentManagedThreadId)
            {
                return i;
            }
        }

        return -1;
    }
}
