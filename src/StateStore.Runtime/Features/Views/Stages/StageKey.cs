namespace StateStore;

internal enum Operator : byte
{
    Where,
    WhereNot,
    Select,
    Measure,
    OrderBy,
    OrderByDescending,
    ThenBy,
    ThenByDescending,
    GroupBy,
    Window,
    Min,
    Max,
    Deep,
}

/// <summary>A call of an operator. Two equal ones on the same view give the same rows, provided that they <see cref="CanBeShared"/>.</summary>
internal readonly struct StageKey(Operator kind, Delegate? function = null, object? comparer = null, int start = 0, int length = 0)
{
    // A field of the enum would bring enum formatting into a Native AOT app.
    private readonly byte _kind = (byte)kind;

    public Operator Kind => (Operator)_kind;

    public Delegate? Function => function;

    public object? Comparer => comparer;

    public int Start => start;

    public int Length => length;

    public int Hash => RuntimeHelpers.GetHashCode(function?.Target) + _kind + (31 * length) + (int)((start * 0x9E3779B9L) >> 16);

    /// <summary>
    /// Whether all that the function can read is tracked. The same closure may hold other values at the next call, as in a loop,
    /// and so may a component's fields. A lambda that captures nothing belongs to a class that the compiler gives one of these names.
    /// </summary>
    public bool CanBeShared => function is null || (function.HasSingleTarget && function.Target switch
    {
        null or IStore or ITrackedCollection => true,
        var target => target.GetType().Name is var name && (name == "<>c" || (name.StartsWith("<>c__", StringComparison.Ordinal) && char.IsAsciiDigit(name[5]))),
    });

    public bool Matches(in StageKey other) => Kind == other.Kind && start == other.Start && length == other.Length && function == other.Function && Equals(comparer, other.Comparer);
}
