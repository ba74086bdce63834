namespace StateStore;

/// <summary>While it lasts, new stores belong to the given scope, whatever action, selector or other constructor is running.</summary>
internal readonly ref struct Construction
{
    private readonly ThreadState _thread = ThreadState.Current;
    private readonly (StoreScope?, long, int) _outer;
    private readonly UntrackedReads _untracked;

    private Construction(StoreScope? scope)
    {
        _outer = (_thread.Ambient, _thread.Stamp, _thread.FactoryRound);
        _untracked = new(_thread);
        (_thread.Ambient, _thread.Stamp, _thread.FactoryRound) = (scope, _thread.NextStamp(), _thread.Round);
    }

    /// <param name="scope">Null for none. A service may outlive whoever first asked for it, so the stores it constructs must not join the asker's scope.</param>
    public static Construction In(StoreScope? scope) => new(scope);

    public void Dispose()
    {
        (_thread.Ambient, _thread.Stamp, _thread.FactoryRound) = _outer;
        _untracked.Dispose();
    }
}
