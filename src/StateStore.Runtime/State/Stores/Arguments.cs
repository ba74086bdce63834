#pragma warning disable CA1051, CA2231 // Generated code takes references to the fields, and compares none of these itself.

namespace StateStore.CompilerServices;

// These stand in for tuples. In Native AOT, a delegate that takes a tuple with a reference in it brings in the runtime's
// type loader, some 300 KB, for the sake of the tuple's default comparers.

/// <summary>The arguments of an action or selector. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Arguments<T1>(T1 item1) : IEquatable<Arguments<T1>>
{
    /// <summary>The first.</summary>
    public T1 Item1 = item1;

    /// <inheritdoc/>
    public readonly bool Equals(Arguments<T1> other) => Argument.AreEqual(Item1, other.Item1);

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is Arguments<T1> other && Equals(other);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => Item1?.GetHashCode() ?? 0;
}

/// <inheritdoc cref="Arguments{T1}"/>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Arguments<T1, T2>(T1 item1, T2 item2) : IEquatable<Arguments<T1, T2>>
{
    /// <summary>The first.</summary>
    public T1 Item1 = item1;

    /// <summary>The second.</summary>
    public T2 Item2 = item2;

    /// <inheritdoc/>
    public readonly bool Equals(Arguments<T1, T2> other) => Argument.AreEqual(Item1, other.Item1) && Argument.AreEqual(Item2, other.Item2);

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is Arguments<T1, T2> other && Equals(other);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => HashCode.Combine(Item1, Item2);
}

/// <inheritdoc cref="Arguments{T1}"/>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Arguments<T1, T2, T3>(T1 item1, T2 item2, T3 item3) : IEquatable<Arguments<T1, T2, T3>>
{
    /// <summary>The first.</summary>
    public T1 Item1 = item1;

    /// <summary>The second.</summary>
    public T2 Item2 = item2;

    /// <summary>The third.</summary>
    public T3 Item3 = item3;

    /// <inheritdoc/>
    public readonly bool Equals(Arguments<T1, T2, T3> other) =>
        Argument.AreEqual(Item1, other.Item1) && Argument.AreEqual(Item2, other.Item2) && Argument.AreEqual(Item3, other.Item3);

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is Arguments<T1, T2, T3> other && Equals(other);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => HashCode.Combine(Item1, Item2, Item3);
}

/// <inheritdoc cref="Arguments{T1}"/>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Arguments<T1, T2, T3, T4>(T1 item1, T2 item2, T3 item3, T4 item4) : IEquatable<Arguments<T1, T2, T3, T4>>
{
    /// <summary>The first.</summary>
    public T1 Item1 = item1;

    /// <summary>The second.</summary>
    public T2 Item2 = item2;

    /// <summary>The third.</summary>
    public T3 Item3 = item3;

    /// <summary>The fourth.</summary>
    public T4 Item4 = item4;

    /// <inheritdoc/>
    public readonly bool Equals(Arguments<T1, T2, T3, T4> other) =>
        Argument.AreEqual(Item1, other.Item1) && Argument.AreEqual(Item2, other.Item2) && Argument.AreEqual(Item3, other.Item3) && Argument.AreEqual(Item4, other.Item4);

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is Arguments<T1, T2, T3, T4> other && Equals(other);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => HashCode.Combine(Item1, Item2, Item3, Item4);
}

file static class Argument
{
    /// <summary>What the default comparer would say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual<T>(T left, T right) => typeof(T).IsValueType
        ? EqualityComparer<T>.Default.Equals(left, right)
        : left is IEquatable<T> equatable && right is not null ? equatable.Equals(right) : Equals(left, right);
}
