namespace StateStore;

/// <summary>A function's result for each row.</summary>
internal sealed class Projection<TSource, T>(Stage<TSource> source, Func<TSource, T> select) : FunctionStage<TSource, T>(source)
{
    private TSource[] _arguments = [];
    private Superseded? _superseded;

    public override string Description => $"a function of {base.Description}";

    // The results of Select are the user's objects. Numbers and keys can just be computed again.
    protected override bool KeepsIdentity => Key.Kind == Operator.Select && RuntimeHelpers.IsReferenceOrContainsReferences<T>();

    public static Projection<TSource, T> Of(Stage<TSource> source, Operator kind, Func<TSource, T> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return source.Derived.GetOrAdd(new(kind, selector), source, static (source, key) => new Projection<TSource, T>(source, (Func<TSource, T>)key.Function!));
    }

    protected override ref TSource ArgumentOf(int row) => ref _arguments[row];

    protected override void Apply(int row)
    {
        var result = select(_arguments[row]);
        var isSame = Has(row) && (SameValue<T>.AreSame(Values[row], result) || (!typeof(T).IsValueType && KeepsIdentity && AreEqual(Values[row], result)));
        if (!isSame)
        {
            Show(row, result);
        }
    }

    protected override void OnSuperseding(int row)
    {
        if (KeepsIdentity && SeesUncommittedState)
        {
            (_superseded ??= new(this)).Add(new(row, _arguments[row], Values[row], Reads.Copy(row), Seen), Home.Scope);
        }
    }

    protected override void Clear(int row) => (_arguments[row], Values[row]) = (default!, default!);

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Array.Resize(ref _arguments, capacity);
    }

    // An Equals that reads state makes the row depend on nothing more.
    private static bool AreEqual(T left, T right)
    {
        using var untracked = new UntrackedReads(ThreadState.Current);
        return StateEquality.AreEqual(left, right);
    }

    // A result is valid together with the argument and inputs it came from, and the next update checks both.
    private void Restore(Result result, ThreadState thread)
    {
        (_arguments[result.Row], Seen) = (result.Argument, Math.Min(Seen, result.Seen));
        Show(result.Row, result.Value);
        Reads.Replace(result.Row, result.Inputs, thread);
        OnRestored(result.Row);
        Invalidate(thread);
    }

    private sealed record Result(int Row, TSource Argument, T Value, InputAsRead[] Inputs, long Seen);

    /// <summary>Brings back the objects that a transaction replaced, if it is rolled back.</summary>
    private sealed class Superseded(Projection<TSource, T> projection) : CommitBuffer<Result>
    {
        protected override void OnRolledBack(Result result, ThreadState thread) => projection.Restore(result, thread);

        protected override List<Result> Condense(List<Result> newest) => [.. newest.DistinctBy(result => result.Row)];

        protected override void OnCommitted(List<Result> items, Commit commit, ThreadState thread)
        {
        }
    }
}
