namespace StateStore;

/// <summary>The values of a stage, in order, for readers on any thread.</summary>
internal sealed class RankedList<T>(RankedRows<T> ranked) : IViewItems<T>
{
    private T[] Items => Read(0, static (rows, _) => rows.Items);

    public T[] ToArray() => [.. Items];

    public IEnumerator<T> Enumerate() => new ArraySegment<T>(Items).GetEnumerator();

    public int IndexOf(T item) => Array.IndexOf(Items, item);

    public int CountAndRemember() => ThreadState.IsInOperation ? Read(0, static (rows, _) => rows.Count) : Read(0, static (rows, _) => rows.CountAndRemember());

    public T ItemAt(int index) => Read(index, static (rows, index) => ItemAt(rows, index));

    public T ItemAsCounted(int index) => ThreadState.IsInOperation ? ItemAt(index) : Read(index, static (rows, index) =>
        index >= rows.Count && rows.CountedItems is { } counted && index < counted.Length ? counted[index] : ItemAt(rows, index));

    public T[] ItemsAsCounted() => ThreadState.IsInOperation ? Items : Read(0, static (rows, _) => rows.TakeCountedItems() ?? rows.Items);

    public Source Track() => Operation.Read(ranked.Home, ranked, static (rows, thread) =>
    {
        rows.ReadFromOutside(thread);
        return rows;
    });

    private static T ItemAt(RankedRows<T> rows, int index) => (uint)index < (uint)rows.Count
        ? rows[rows.RowAt(index)]
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The view has {rows.Count} items.");

    private TResult Read<TResult>(int argument, Func<RankedRows<T>, int, TResult> read) =>
        Operation.Read(ranked.Home, new Arguments<Func<RankedRows<T>, int, TResult>, RankedRows<T>, int>(read, ranked, argument), static (call, thread) =>
        {
            call.Item2.ReadFromOutside(thread)?.Throw();
            return call.Item1(call.Item2, call.Item3);
        });
}
