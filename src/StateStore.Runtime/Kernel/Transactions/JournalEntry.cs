namespace StateStore;

/// <summary>Something an open transaction did, and must either undo or make final. Neither step runs user code.</summary>
internal abstract class JournalEntry
{
    public virtual void Undo(ThreadState thread)
    {
    }

    public virtual void Commit(ThreadState thread)
    {
    }
}
