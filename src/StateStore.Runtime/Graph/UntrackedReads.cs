namespace StateStore;

/// <summary>While it lasts, reads don't become inputs of the running selector or effect.</summary>
internal readonly ref struct UntrackedReads
{
    private readonly Observer? _reader;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UntrackedReads(ThreadState thread)
    {
        if (thread.Reader is { IsUntracked: false } reader)
        {
            reader.IsUntracked = true;
            _reader = reader;
        }
    }

    public void Dispose() => _reader?.IsUntracked = false;
}
