namespace StateStore;

/// <summary>The rows for which a predicate gives the wanted answer.</summary>
internal sealed class Filter<T>(Stage<T> source, Func<T, bool> predicate, bool wanted) : FunctionStage<T, T>(source)
{
    public override string Description => $"a predicate of {base.Description}";

    public static Filter<T> Of(Stage<T> source, Func<T, bool> predicate, bool wanted = true)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        return source.Derived.GetOrAdd(
            new(wanted ? Operator.Where : Operator.WhereNot, predicate),
            source,
            static (source, key) => new Filter<T>(source, (Func<T, bool>)key.Function!, key.Kind == Operator.Where));
    }

    protected override ref T ArgumentOf(int row) => ref Values[row];

    protected override void Apply(int row)
    {
        if (predicate(Values[row]) != wanted)
        {
            Hide(row);
        }
        else if (!Has(row))
        {
            Show(row);
        }
    }
}
