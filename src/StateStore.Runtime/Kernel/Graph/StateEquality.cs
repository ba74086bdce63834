namespace StateStore;

/// <summary>Decides whether a new value is a change.</summary>
internal static class StateEquality
{
    /// <summary>A store is compared by identity even if it overrides <c>Equals</c>: an equal one is still another object to watch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual<T>(T left, T right) => typeof(T).IsValueType
        ? EqualityComparer<T>.Default.Equals(left, right)
        : ReferenceEquals(left, right) || (EqualityComparer<T>.Default.Equals(left, right) && left is not IStore);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual<T>(T left, T right, IEqualityComparer<T>? comparer) =>
        comparer is null ? AreEqual(left, right) : comparer.Equals(left, right);

    /// <summary>Stricter than equality, and runs no user code: value types are compared bit for bit, and objects by reference.</summary>
    public static bool AreIdentical<T>(T left, T right) => left is string text ? text.Equals(right as string, StringComparison.Ordinal) : RuntimeHelpers.Equals(left, right);
}
