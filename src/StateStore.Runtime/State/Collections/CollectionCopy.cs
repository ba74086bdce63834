using System.Runtime.InteropServices;

namespace StateStore;

/// <summary>Copying to and from the tracked collections.</summary>
internal static class CollectionCopy
{
    /// <summary>Enumerates the items once, before the write begins, so that a sequence that throws or reads the target changes nothing.</summary>
    public static ReadOnlySpan<T> Of<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? parameterName = null)
    {
        ArgumentNullException.ThrowIfNull(items, parameterName);
        List<T> copy = [];
        foreach (var item in items)
        {
            copy.Add(item);
        }

        return CollectionsMarshal.AsSpan(copy);
    }

    public static void Into<T>(T[] array, int arrayIndex, ReadOnlySpan<T> items)
    {
        ArgumentNullException.ThrowIfNull(array);
        ArgumentOutOfRangeException.ThrowIfNegative(arrayIndex);
        if (items.Length > array.Length - arrayIndex)
        {
            throw new ArgumentException($"The array has no room for {items.Length} items from index {arrayIndex}.", nameof(array));
        }

        for (var i = 0; i < items.Length; i++)
        {
            array[arrayIndex + i] = items[i];
        }
    }
}
