namespace StateStore;

/// <summary>A sum that numbers can be taken out of again without leaving a trace.</summary>
internal interface IExactSum<TNumber>
{
    /// <summary>The sum, rounded once.</summary>
    TNumber Value { get; }

    /// <param name="number">The number.</param>
    /// <param name="sign">1 to add it, and -1 to take it out.</param>
    void Add(TNumber number, int sign);
}

/// <summary>The sum of a stage's numbers, and how many of them are not null.</summary>
internal sealed class Total<T, TNumber>(Stage<T> source, Func<T, TNumber?> widen, IExactSum<TNumber> sum)
    : Selector<(TNumber Sum, long Count)>(source.Home, SameValue<(TNumber, long)>.Comparer)
    where TNumber : struct
{
    private TNumber?[] _added = [];
    private long _count;
    private long _seen;

    public override string Description => source.Description;

    protected override void Compute()
    {
        Stage.ReadAsInput(source, ThreadState.Current)?.Throw();
        if (_added.Length < source.Capacity)
        {
            Array.Resize(ref _added, source.Capacity);
        }

        foreach (var row in source.ChangedSince(_seen))
        {
            Add(_added[row], -1);
            Add(_added[row] = source.Has(row) ? widen(source[row]) : null, +1);
        }

        _seen = source.Clock;
        Keep((sum.Value, _count));
    }

    private void Add(TNumber? number, int sign)
    {
        if (number is { } value)
        {
            sum.Add(value, sign);
            _count += sign;
        }
    }
}
