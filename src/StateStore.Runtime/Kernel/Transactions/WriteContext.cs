namespace StateStore;

/// <summary>What the writes that a thread makes now belong to. Change it with <see cref="ThreadState.WriteAs"/>.</summary>
internal struct WriteContext
{
    /// <summary>The async action whose code is running.</summary>
    public IWriteOwner? Owner;

    /// <summary>Null again before any listener runs.</summary>
    public ChangeOrigin? Origin;

    /// <summary>Whether the owner has been superseded, so that every transaction it makes is undone.</summary>
    public bool IsDiscarded;

    /// <summary>Puts the context from before back when it is disposed.</summary>
    public readonly ref struct Restorer(ThreadState thread, WriteContext outer)
    {
        public void Dispose() => thread.Writes = outer;
    }
}

/// <summary>Work that goes on through several transactions.</summary>
internal interface IWriteOwner
{
    bool IsDiscarded { get; }

    bool HasEnded { get; }

    /// <summary>Called as its code opens an outermost transaction of the scope.</summary>
    void OnTransaction(StoreScope scope);

    /// <summary>Called as its writes to these stores and collections are about to be discarded.</summary>
    void OnDiscarding(List<ScopeMember> written, ThreadState thread);
}
