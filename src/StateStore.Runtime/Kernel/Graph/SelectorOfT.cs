namespace StateStore;

/// <inheritdoc/>
internal abstract class Selector<T>(ScopeMember home, IEqualityComparer<T>? comparer = null) : Selector(home)
{
    private T _value = default!;
    private Backup? _spareBackup;
    private int _backupIndex = -1;

    /// <summary>The current value, from any thread.</summary>
    [StackTraceHidden]
    public T Read()
    {
        var thread = ThreadState.Current;
        if (thread.Depth == 0)
        {
            return Operation.Read(Home, this, [StackTraceHidden] static (selector, thread) => selector.ReadHeld(thread));
        }

        thread.Retain(Home);
        return ReadHeld(thread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [StackTraceHidden]
    public T ReadHeld(ThreadState thread)
    {
        RefreshForReading(thread);
        thread.Reader?.Track(this, thread);
        Error?.Throw();
        return _value;
    }

    /// <summary>The current value, for an evaluation in the selector's own scope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [StackTraceHidden]
    public T ReadLocal(ref Evaluation evaluation, ThreadState thread)
    {
        RefreshForReading(thread);
        if (ReadsOtherScopes)
        {
            evaluation.Reader.ReadsOtherScopes = true;
        }

        evaluation.TrackLocal(this, thread);
        Error?.Throw();
        return _value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Keep(T value)
    {
        if (Version == 0 || Error is not null || !StateEquality.AreEqual(_value, value, comparer))
        {
            (_value, Version) = (value, RunStamp);
            Error = null;
        }
    }

    protected sealed override void SaveForRollback(ref Journal journal)
    {
        if (_backupIndex < journal.Savepoint)
        {
            var backup = _spareBackup ?? new Backup(this);
            _spareBackup = null;
            backup.Take();
            _backupIndex = journal.Add(backup);
        }
    }

    // Running again after a rollback would give an equal result, but perhaps a new array or list, and that would notify.
    private sealed class Backup(Selector<T> selector) : SelectorBackup(selector)
    {
        private T _value = default!;
        private int _earlierIndex;

        public override void Take()
        {
            base.Take();
            (_value, _earlierIndex) = (selector._value, selector._backupIndex);
        }

        public override void Undo(ThreadState thread)
        {
            selector._value = _value;
            Restore(thread);
            Recycle(_earlierIndex);
        }

        public override void Commit(ThreadState thread) => Recycle(-1);

        public override bool TryMergeIntoEarlier(int savepoint)
        {
            var hasEarlier = _earlierIndex >= savepoint;
            if (hasEarlier)
            {
                Recycle(_earlierIndex);
            }

            return hasEarlier;
        }

        private void Recycle(int backupIndex)
        {
            Clear();
            _value = default!;
            (selector._backupIndex, selector._spareBackup) = (backupIndex, this);
        }
    }
}
