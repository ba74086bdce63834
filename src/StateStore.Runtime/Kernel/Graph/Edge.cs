namespace StateStore;

/// <summary>
/// One dependency. It is always in its observer's list of inputs, and in its source's list of subscribers while the
/// observer is observed. The two lists may be guarded by different gates.
/// </summary>
internal class Edge(Source source, Observer observer) : IScopeMessage
{
    /// <summary>No source ever has this version, so the input always counts as changed. A read that found a cycle records it.</summary>
    public const long NoVersion = -1;

    public readonly Source Source = source;
    public readonly Observer Observer = observer;

    // The observer's side.
    public long Version;
    public Edge? NextInput;
    public volatile bool IsWanted;

    // The source's side.
    public Edge? PreviousSubscriber;
    public Edge? NextSubscriber;
    public bool IsLinked;

    /// <summary>When it was last synced, only <see cref="PassiveReaction"/>s were downstream of it.</summary>
    public bool IsPassive;

    /// <summary>A mark has to go through <see cref="Follow"/>.</summary>
    public bool IsIndirect;

    /// <summary>A <see cref="WeakEdge"/> is in the list in its place, and <see cref="PreviousSubscriber"/> is that edge.</summary>
    public bool HasStandIn;

    /// <summary>The observer that a mark goes on to, if any. Called under the source's gate.</summary>
    public virtual Observer? Follow(ThreadState thread) => Observer;

    void IScopeMessage.Receive(ThreadState thread) => Linking.Sync(this, thread);
}
