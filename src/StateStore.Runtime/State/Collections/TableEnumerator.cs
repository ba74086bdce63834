namespace StateStore;

/// <summary>Walks the live entries of a table. A writer first leaves it a copy, and it carries on in that.</summary>
internal struct TableEnumerator<TKey, TValue>
    where TKey : notnull
{
    private readonly TableNode<TKey, TValue> _node;
    private Loan? _loan;
    private OrderedTable<TKey, TValue>.Entry? _next;
    private int _index;

    public TableEnumerator(TableNode<TKey, TValue> node, Loan loan)
    {
        node.AssertLatched();
        loan.Borrowers++;
        (_node, _loan, _next) = (node, loan, node.Table.First);
    }

    public KeyValuePair<TKey, TValue> Current { get; private set; }

    public bool MoveNext()
    {
        if (_loan is null)
        {
            return false;
        }

        using var latch = _node.TakeLatch();
        if (_loan.Pairs is { } pairs ? _index >= pairs.Length : _next is null)
        {
            return false;
        }

        (Current, _next) = _loan.Pairs is null ? (_next!.Pair, _next.Next) : (_loan.Pairs[_index], null);
        _index++;
        return true;
    }

    public void Dispose()
    {
        if (_loan is { } loan)
        {
            _loan = null;
            using var latch = _node.TakeLatch();
            loan.Borrowers = Math.Max(0, loan.Borrowers - 1);
        }
    }

    /// <summary>Shared by the enumerators that began since the last change.</summary>
    internal sealed class Loan
    {
        public int Borrowers;
        public KeyValuePair<TKey, TValue>[]? Pairs;
    }
}
