namespace StateStore;

/// <summary>
/// The lock of one scope. It is not a <see cref="Lock"/> because it must show its owner to the deadlock check,
/// and because leaving it costs no interlocked instruction: a thread about to sleep pays for the fence instead.
/// </summary>
internal struct Gate
{
    private int _owner;
    private volatile bool _hasSleepers;

    /// <summary>The <see cref="ThreadState.Id"/> of the holder, or zero, or minus that of the thread it is reserved for.</summary>
    public int Owner => Volatile.Read(ref _owner);

    /// <summary>Whether a holder will wake someone as it leaves.</summary>
    public bool WillWakeSleeper => Owner > 0 && _hasSleepers;

    public bool TryEnter(int threadId) => Interlocked.CompareExchange(ref _owner, threadId, 0) == 0;

    /// <summary>Keeps running threads out of a free gate, until a sleeper claims it.</summary>
    public void Reserve(int threadId) => TryEnter(-threadId);

    /// <summary>Enters if it is free, or reserved for this thread, or reserved for anyone if the caller is tired of waiting for them.</summary>
    public bool TryClaim(int threadId, bool fromAnyone) =>
        Owner is <= 0 and var seen && (seen == 0 || seen == -threadId || fromAnyone) && Interlocked.CompareExchange(ref _owner, threadId, seen) == seen;

    /// <returns>Whether a sleeping thread needs waking.</returns>
    public bool Exit()
    {
        Volatile.Write(ref _owner, 0);
        return _hasSleepers;
    }

    /// <summary>After this returns, either the caller sees the gate free or the holder's <see cref="Exit"/> sees the sleeper.</summary>
    public void AnnounceSleeper()
    {
        _hasSleepers = true;
        Interlocked.MemoryBarrierProcessWide();
    }

    public void SetHasSleepers(bool value) => _hasSleepers = value;
}
