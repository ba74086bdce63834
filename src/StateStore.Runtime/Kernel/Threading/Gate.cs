namespace StateStore;

/// <summary>
/// The lock of one scope. It is not a <see cref="Lock"/> because it must show its owner to the deadlock check,
/// and because leaving it costs no interlocked instruction: a thread about to sleep pays for the fence instead.
/// </summary>
internal struct Gate
{
    private int _owner;
    private volatile bool _hasSleepers;

    /// <summary>The <see cref="ThreadState.Id"/> of the holder, or zero.</summary>
    public int Owner => Volatile.Read(ref _owner);

    public bool TryEnter(int threadId) => Interlocked.CompareExchange(ref _owner, threadId, 0) == 0;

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
