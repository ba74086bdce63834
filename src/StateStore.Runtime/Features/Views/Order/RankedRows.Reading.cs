namespace StateStore;

// What the public list reads. Each member needs the gate held and the rows up to date.
internal partial class RankedRows<T>
{
    private T[]? _items;
    private CountedItems<T>? _counted;

    /// <summary>The values in order. The array is shared until the next change, and never written to.</summary>
    public T[] Items => _items ??= CopyItems();

    /// <summary>The values as this thread last counted them, if another thread has changed them since.</summary>
    public T[]? CountedItems => _counted?.Peek();

    /// <inheritdoc cref="CountedItems{T}"/>
    public int CountAndRemember()
    {
        (_counted ??= new()).Take();
        _counted.Remember();
        return Count;
    }

    /// <summary>Like <see cref="CountedItems"/>, if their number differs, and forgets them.</summary>
    public T[]? TakeCountedItems()
    {
        var items = CountedItems;
        _counted?.Take();
        return items?.Length == Count ? null : items;
    }

    protected T[] CopyItems()
    {
        var (rows, items) = (RowsInOrder(), new T[Count]);
        for (var i = 0; i < rows.Length; i++)
        {
            items[i] = Values[rows[i]];
        }

        return items;
    }

    private void KeepCountedItems(ThreadState thread)
    {
        // The thread that brings a view up to date need not be the one that wrote.
        if (_counted is not null && thread.Made(Home.Scope.LastChange))
        {
            _counted.Take();
        }

        _counted?.KeepForReaders(this, static rows => rows.Items);
    }
}

internal sealed partial class ThreadState
{
    /// <summary>Whether the version or stamp is one of this thread's.</summary>
    public bool Made(long version) => version >> StampBitsPerThread == Id;
}
