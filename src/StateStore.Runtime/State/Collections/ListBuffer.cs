namespace StateStore;

/// <summary>
/// The storage of a list. It keeps spare room at both ends, so removing from the front is as cheap as from the back,
/// and it is copied before a change if an enumerator is still using it.
/// </summary>
internal struct ListBuffer<T>()
{
    private T[] _array = [];
    private int _start;
    private int _borrowers;

    public int Count { get; private set; }

    public readonly ReadOnlySpan<T> Items => new(_array, _start, Count);

    /// <summary>The present items, which stay as they are until <see cref="Return"/>.</summary>
    public ArraySegment<T> Borrow()
    {
        _borrowers++;
        return new(_array, _start, Count);
    }

    public void Return(ArraySegment<T> borrowed)
    {
        if (borrowed.Array == _array && _borrowers > 0)
        {
            _borrowers--;
        }
    }

    public void Splice(int index, int removeCount, ReadOnlySpan<T> inserted)
    {
        var growth = inserted.Length - removeCount;
        var tailCount = Count - index - removeCount;
        var isAppend = index == Count;
        var isShared = _borrowers > 0 && !isAppend;
        if (!isShared && index < tailCount && growth <= _start)
        {
            Shift(_start, index, -growth);
            _start -= growth;
        }
        else if (!isShared && index >= tailCount && _start + Count + growth <= _array.Length)
        {
            Shift(_start + index + removeCount, tailCount, growth);
        }
        else
        {
            Reallocate(index, inserted.Length, tailCount);
        }

        inserted.CopyTo(_array.AsSpan(_start + index));
        Count += growth;
    }

    public void Move(int from, int to)
    {
        if (_borrowers > 0)
        {
            Reallocate(Count, gap: 0, tailCount: 0);
        }

        var items = _array.AsSpan(_start, Count);
        var item = items[from];
        if (from < to)
        {
            items[(from + 1)..(to + 1)].CopyTo(items[from..]);
        }
        else
        {
            items[to..from].CopyTo(items[(to + 1)..]);
        }

        items[to] = item;
    }

    private readonly void Shift(int position, int count, int distance)
    {
        if (distance == 0)
        {
            return;
        }

        _array.AsSpan(position, count).CopyTo(_array.AsSpan(position + distance));

        // Clears what was left behind, including removed items that nothing moved over.
        _array.AsSpan(distance > 0 ? position : position + count + distance, Math.Abs(distance)).Clear();
    }

    private void Reallocate(int headCount, int gap, int tailCount)
    {
        var newCount = headCount + gap + tailCount;
        var array = new T[(int)Math.Min(Array.MaxLength, Math.Max(4, newCount * 2L))];
        var start = tailCount == 0 ? Math.Min(_start, (array.Length - newCount) / 2) : (array.Length - newCount) / 2;
        Items[..headCount].CopyTo(array.AsSpan(start));
        Items[^tailCount..].CopyTo(array.AsSpan(start + headCount + gap));
        (_array, _start, _borrowers) = (array, start, 0);
    }
}
