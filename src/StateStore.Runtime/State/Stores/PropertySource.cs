namespace StateStore;

/// <summary>One state property of one store in the graph. It is also its own journal entry, so a write allocates nothing.</summary>
internal sealed class PropertySource<T>(StoreNode node, StateProperty<T> property) : Source(node)
{
    private const int NotInJournal = -1;

    // What it held when the transaction first wrote it, then when each later savepoint did.
    private T _original = default!;
    private Stack<(T Value, long Version, int EarlierIndex)>? _savepoints;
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
        (T Value, long Version, int EarlierIndex) backup;
        if (_savepoints is { Count: > 0 })
        {
            backup = _savepoints.Pop();
        }
        else
        {
            backup = (_original, OriginalVersion, NotInJournal);
            _original = default!;
        }

        _journalIndex = backup.EarlierIndex;
        Node.Replace(ref property.FieldOf(Node.Store), backup.Value);
        Revert(backup.Version, thread);
    }

    public override void Commit(ThreadState thread)
    {
        _original = default!;
        _savepoints?.Clear();
        _journalIndex = NotInJournal;
    }

    public override bool TryMergeIntoEarlier(int savepoint)
    {
        if (_savepoints is not { Count: > 0 } || _savepoints.Peek().EarlierIndex < savepoint)
        {
            return false;
        }

        _journalIndex = _savepoints.Pop().EarlierIndex;
        return true;
    }

    private void BackUpForSavepoint(T value, ref Journal journal)
    {
        (_savepoints ??= new()).Push((value, Version, _journalIndex));
        _journalIndex = journal.Add(this);
    }
}
