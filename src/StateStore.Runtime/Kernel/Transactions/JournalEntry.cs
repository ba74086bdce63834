namespace StateStore;

/// <summary>Something an open transaction did, and must either undo or make final. Neither step runs user code.</summary>
internal abstract class JournalEntry
{
    /// <summary>The store or collection that it changed, if it is a write.</summary>
    public virtual ScopeMember? Written => null;

    public virtual void Undo(ThreadState thread)
    {
    }

    public virtual void Commit(ThreadState thread)
    {
    }

    /// <summary>Called on the journal's newest entry once its savepoint has ended.</summary>
    /// <param name="savepoint">The first index of the transaction around it.</param>
    /// <returns>Whether an earlier entry from there on now undoes this one too, so that it can go.</returns>
    public virtual bool TryMergeIntoEarlier(int savepoint) => false;
}
