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
}
