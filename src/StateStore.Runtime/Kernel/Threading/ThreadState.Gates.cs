namespace StateStore;

// Taking and releasing the gates of scopes.
internal sealed partial class ThreadState
{
    private readonly List<StoreScope> _retained = [];
    private int _depthOfOwnWait = -1;

    /// <summary>Whether it is the gates' own code that is blocking, rather than an action that a message handler has started meanwhile.</summary>
    public bool IsInOwnWait => _depthOfOwnWait == Depth;

    public OwnWait BeginOwnWait()
    {
        var wait = new OwnWait(this, _depthOfOwnWait);
        _depthOfOwnWait = Depth;
        return wait;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(StoreScope scope) => scope.Gate.Owner == Id;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInTransaction(StoreScope scope) => Holds(scope) && scope.Journal.IsOpen;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Acquire(StoreScope scope, ScopeMember? member = null, IActionName? action = null)
    {
        if (!scope.Gate.TryEnter(Id))
        {
            GateWaiters.Wait(this, scope, (object?)action ?? member);
        }

        if (!scope.Inbox.IsEmpty)
        {
            scope.Inbox.Drain(this, scope);
        }
    }

    /// <summary>Takes the gate of the member's scope, which may change during the wait.</summary>
    /// <returns>False if this thread already held it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Acquire(ScopeMember member, out StoreScope scope, IActionName? action = null)
    {
        while (!Holds(scope = member.Scope))
        {
            Acquire(scope, member, action);
            if (member.Scope == scope)
            {
                return true;
            }

            Release(scope);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(StoreScope scope)
    {
        Debug.Assert(Holds(scope), "Only its holder can release a gate.");
        Epoch++;
        if (scope.Gate.Exit())
        {
            GateWaiters.WakeOne(scope);
        }
    }

    /// <summary>Holds the member's scope until the outermost operation ends, so that all reads of it agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Retain(ScopeMember member)
    {
        if (!Holds(member.Scope))
        {
            AcquireAndRetain(member);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReleaseRetained()
    {
        if (_retained.Count != 0)
        {
            ReleaseEachRetained();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AcquireAndRetain(ScopeMember member)
    {
        Debug.Assert(Depth > 0, "Only an operation can keep hold of a scope.");
        if (Acquire(member, out var scope))
        {
            _retained.Add(scope);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReleaseEachRetained()
    {
        foreach (var scope in _retained)
        {
            Release(scope);
        }

        _retained.Clear();
    }

    public readonly ref struct OwnWait(ThreadState thread, int outerDepth)
    {
        public void Dispose() => thread._depthOfOwnWait = outerDepth;
    }
}
