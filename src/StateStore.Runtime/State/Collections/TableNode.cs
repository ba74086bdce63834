namespace StateStore;

/// <summary>The runtime's part of a <see cref="StoreDictionary{TKey,TValue}"/> or <see cref="StoreSet{T}"/>.</summary>
internal sealed partial class TableNode<TKey, TValue>(ITrackedCollection facade, IEqualityComparer<TKey>? comparer, bool isSet) : CollectionNode(facade)
    where TKey : notnull
{
    public readonly OrderedTable<TKey, TValue> Table = new(comparer);
    public CountedItems<KeyValuePair<TKey, TValue>>? Counted;

    private Source? _keys;
    private KeySources<TKey, TValue>? _keySources;
    private TableEnumerator<TKey, TValue>.Loan? _loan;

    /// <summary>While <see cref="Clear"/> removes the keys one by one, how many there were. Otherwise zero.</summary>
    public int ClearedFrom { get; private set; }

    /// <summary>Changes when a key is added or removed, but not when a value is replaced.</summary>
    public Source Keys => _keys ??= NewSource();

    public override string Kind => isSet ? "a StoreSet" : "a StoreDictionary";

    public Latch BeginReadOfKeys()
    {
        HoldForReading()?.Track(Keys, ThreadState.Current);
        return TakeLatch();
    }

    /// <summary>Reads one key, and depends on that key alone, whether it is there or not.</summary>
    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        if (HoldForReading() is { } reader)
        {
            EndConstruction();
            var thread = ThreadState.Current;
            reader.Track((_keySources ??= new(this)).For(key, Evaluation.Of(thread).Inputs.Expected), thread);
        }

        using var latch = TakeLatch();
        var entry = Table.Find(key);
        value = entry is null ? default : entry.Value;
        return entry is not null;
    }

    public int Count(bool remember)
    {
        using var read = BeginReadOfKeys();
        if (remember)
        {
            CountedItems<KeyValuePair<TKey, TValue>>.Remember(ref Counted);
        }
        else
        {
            Counted?.Take();
        }

        return Table.Count;
    }

    public KeyValuePair<TKey, TValue>[] PairsAsCounted()
    {
        using var read = BeginRead();
        return Counted?.Take() ?? CopyPairs(this);
    }

    public TableEnumerator<TKey, TValue> Enumerate()
    {
        using var read = BeginRead();
        return new(this, _loan ??= new());
    }

    /// <summary>Adds or replaces. Call it within a write.</summary>
    public void Set(TKey key, TValue value, ThreadState thread)
    {
        var entry = Table.Find(key);
        if (entry is null || !StateEquality.AreEqual(entry.Value, value))
        {
            Put(entry ?? Table.NewEntry(key), value, thread);
        }
    }

    /// <summary>Like <see cref="Set"/>, even if the value equals the present one. A removed key goes back to the place of its former entry.</summary>
    public void Overwrite(TKey key, TValue value, ThreadState thread, OrderedTable<TKey, TValue>.Entry? formerEntry = null) =>
        Put(Table.Find(key) ?? formerEntry ?? Table.NewEntry(key), value, thread);

    /// <summary>Call it within a write.</summary>
    public bool Remove(TKey key, ThreadState thread, [MaybeNullWhen(false)] out TValue value)
    {
        if (Table.Find(key) is not { } entry)
        {
            value = default;
            return false;
        }

        value = entry.Value;
        Write(entry, default, thread);
        return true;
    }

    /// <summary>Call it within a write.</summary>
    public void Clear(ThreadState thread)
    {
        ClearedFrom = Table.Count;
        try
        {
            while (Table.First is { } entry)
            {
                Write(entry, default, thread);
            }
        }
        finally
        {
            ClearedFrom = 0;
        }
    }

    /// <summary>Puts the entry into the given state and tells the readers of its key.</summary>
    public void CarryOut(OrderedTable<TKey, TValue>.Entry entry, Optional<TValue> content, long version, ThreadState thread)
    {
        var (wasPresent, key, oldValue, newValue) = (entry.IsLinked, entry.Key, entry.Value, content.Value);
        using (TakeLatch())
        {
            Counted?.BeforeChange(this, CopyPairs);
            if (_loan is { Borrowers: > 0 } loan)
            {
                (loan.Pairs, _loan) = (CopyPairs(this), null);
            }

            if (content.IsPresent && !wasPresent)
            {
                Table.Link(entry);
            }
            else if (!content.IsPresent)
            {
                Table.Unlink(entry);
            }

            (entry.Value, entry.Version) = (newValue, version);
        }

        ChildrenReplaced<TKey>(wasPresent ? new(in key) : [], content.IsPresent ? new(in key) : []);
        ChildrenReplaced<TValue>(new(in oldValue), new(in newValue));
        _keySources?.Mark(key, thread);
        Follower?.OnChanged(entry);
    }

    internal override void CollectChildren(List<StateNode> children)
    {
        for (var entry = CanBeNode<TKey>() || CanBeNode<TValue>() ? Table.First : null; entry is not null; entry = entry.Next)
        {
            Collect<TKey>(children, entry.Key);
            Collect<TValue>(children, entry.Value);
        }
    }

    internal override void OnMoved(StoreScope from, ThreadState thread)
    {
        base.OnMoved(from, thread);
        Adoption.Recheck(_keys, thread);
        _keySources?.MarkAll(thread);
    }

    protected override List<Edit> CondenseForRollback(List<Edit> edits) => Edit.Condense(edits);

    private static KeyValuePair<TKey, TValue>[] CopyPairs(TableNode<TKey, TValue> node) => node.Table.ToArray(static entry => entry.Pair);

    private void Put(OrderedTable<TKey, TValue>.Entry entry, TValue value, ThreadState thread)
    {
        Adoption.Place(Of(entry.Key), this);
        Adoption.Place(Of(value), this);
        Write(entry, new(true, value), thread);
    }

    private void Write(OrderedTable<TKey, TValue>.Entry entry, Optional<TValue> content, ThreadState thread)
    {
        if (IsNewborn(thread))
        {
            CarryOut(entry, content, thread.NextStamp(), thread);
            return;
        }

        var edit = new TableEdit<TKey, TValue>(this, entry, new(entry.IsLinked, entry.Value), content)
        {
            VersionsBefore = (entry.Version, Contents.Version, Keys.Version),
        };
        CarryOut(entry, content, thread.NextStamp(), thread);
        if (edit.Before.IsPresent != content.IsPresent)
        {
            Keys.Change(thread);
        }

        Record(edit, thread);
    }
}
