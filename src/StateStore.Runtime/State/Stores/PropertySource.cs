namespace StateStore;

/// <summary>One state property of one store in the graph. It is also its own journal entry, so a write allocates nothing.</summary>
internal sealed class PropertySource<T>(StoreNode node, StateProperty<T> property) : Source(node)
{
    private const int NotInJournal = -1;

    // What it held when the transaction first wrote it, then when each later savepoint did.
    private T _original = default!;
    private Savepoint? _savepoint;
    private int _journalIndex = NotInJournal;

    public StateProperty<T> Property => property;

    public override ScopeMember Written => Home;

    public long OriginalVersion { get; private set; }

    private StoreNode Node => Unsafe.As<StoreNode>(Home);

    /// <returns>Whether the property is as the transaction found it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BackUp(T value, ref Journal journal)
    {
        if (_journalIndex == NotInJournal)
        {
            (_original, OriginalVersion) = (value, Version);
            _journalIndex = journal.Add(this);
            return true;
        }

        if (_journalIndex < journal.Savepoint)
        {
            BackUpForSavepoint(value, ref journal);
        }

        return Version == OriginalVersion;
    }

    public void OnRewritten(T value)
    {
        if (StateEquality.AreEqual(_original, value))
        {
            // Back where the transaction began, so nothing that read it then needs to run.
            Version = OriginalVersion;
        }
    }

    public override void Undo(ThreadState thread)
    {
        var (value, version) = (_original, OriginalVersion);
        if (_savepoint is { Outer: not null } savepoint)
        {
            (value, version) = (savepoint.Value, savepoint.Version);
            DropSavepoint();
        }
        else
        {
            (_original, _journalIndex) = (default!, NotInJournal);
        }

        Node.Replace(ref property.FieldOf(Node.Store), value);
        Revert(version, thread);
    }

    public override void Commit(ThreadState thread)
    {
        _original = default!;
        while (_savepoint is { Outer: not null })
        {
            DropSavepoint();
        }

        _journalIndex = NotInJournal;
    }

    public override bool TryMergeIntoEarlier(int savepoint)
    {
        if (_savepoint is not { Outer: not null } || _savepoint.EarlierIndex < savepoint)
        {
            return false;
        }

        DropSavepoint();
        return true;
    }

    private void BackUpForSavepoint(T value, ref Journal journal)
    {
        var outer = _savepoint ?? new();
        var savepoint = _savepoint = outer.Inner ??= new() { Outer = outer };
        (savepoint.Value, savepoint.Version, savepoint.EarlierIndex) = (value, Version, _journalIndex);
        _journalIndex = journal.Add(this);
    }

    private void DropSavepoint()
    {
        var dropped = _savepoint!;
        (_savepoint, _journalIndex, dropped.Value) = (dropped.Outer, dropped.EarlierIndex, default!);
    }

    // A link of a stack whose bottom holds nothing. Links are used again. A Stack<T> of tuples would cost Native AOT 8 KB for each type of property.
    private sealed class Savepoint
    {
        public Savepoint? Outer;
        public Savepoint? Inner;
        public T Value = default!;
        public long Version;
        public int EarlierIndex;
    }
}
