namespace StateStore;

/// <summary>
/// Something that can be read and can change. A version names one value for good: a rollback puts the old version
/// back with the old value, so whoever read it before is up to date again. Guarded by the gate of its home's scope.
/// </summary>
internal class Source(ScopeMember home, SourceKind kind = SourceKind.Pushed) : JournalEntry
{
    public readonly ScopeMember Home = home;
    public readonly SourceKind Kind = kind;
    public long Version;

    /// <summary>The <see cref="Observer.RunStamp"/> of the last run that read this, to spot repeated reads.</summary>
    public long LastReadBy;

    // Only observed readers are listed, so a source never keeps an unobserved selector alive.
    public Edge? FirstSubscriber;
    public Edge? LastSubscriber;

    /// <summary>Gives the source a new version and tells its subscribers.</summary>
    public void Change(ThreadState thread) => Change(Home.Scope, thread);

    /// <summary>The same, for a caller that has the home's scope at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(StoreScope scope, ThreadState thread)
    {
        scope.AssertHeld();
        Version = thread.NextChange(scope);
        Marking.MarkSubscribers(this, scope, thread);
    }

    /// <summary>Goes back to an earlier version, whose value the caller has restored.</summary>
    public void Revert(long version, ThreadState thread)
    {
        Change(thread);
        Version = version;
    }

    /// <summary>Brings the version of a <see cref="SourceKind.Pulled"/> source up to date.</summary>
    public virtual void Pull()
    {
    }

    public virtual void OnObserved()
    {
    }

    public virtual void OnUnobserved()
    {
    }
}

internal enum SourceKind : byte
{
    /// <summary>Every write updates the version.</summary>
    Pushed,

    /// <summary>The version is right only after <see cref="Source.Pull"/>.</summary>
    Pulled,

    /// <summary>A <see cref="StateStore.Selector"/>: the version is right only after a refresh.</summary>
    Selector,

    /// <summary>A <see cref="StateStore.Reaction"/>, which nobody reads.</summary>
    Reaction,
}
