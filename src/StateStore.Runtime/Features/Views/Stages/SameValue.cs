using System.Runtime.InteropServices;

namespace StateStore;

/// <summary>Tells whether one value can stand for another in a view. Equality won't do: 1.0m equals 1.00m, and a record equals its copy.</summary>
internal sealed class SameValue<T> : IEqualityComparer<T>
{
    /// <summary>Null where plain equality comes to the same.</summary>
    public static SameValue<T>? Comparer => typeof(T) == typeof(int) || typeof(T) == typeof(bool) ? null : new();

    /// <summary>Like <see cref="StateEquality.AreIdentical"/>, and boxes only structs that hold references.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreSame(T left, T right) =>
        !RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? BytesOf(ref left).SequenceEqual(BytesOf(ref right))
        : (!typeof(T).IsValueType && ReferenceEquals(left, right)) || StateEquality.AreIdentical(left, right);

    public static int HashOf(T value)
    {
        try
        {
            return value is string or ValueType ? value.GetHashCode() : RuntimeHelpers.GetHashCode(value);
        }
        catch (Exception)
        {
            // A list asks no hash code of its items, so a struct need not have one that works.
            return 0;
        }
    }

    public bool Equals(T? x, T? y) => AreSame(x!, y!);

    public int GetHashCode(T obj) => HashOf(obj);

    private static ReadOnlySpan<byte> BytesOf(ref T value) => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());
}
