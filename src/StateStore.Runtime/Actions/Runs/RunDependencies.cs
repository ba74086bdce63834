namespace StateStore;

/// <summary>
/// Which run dispatched this one, and which queues its own calls are waiting in. An await can't be seen from outside,
/// so a run is taken to wait for everything it dispatched.
/// </summary>
internal sealed class RunDependencies(ActionRun run, RunDependencies? caller)
{
    // One lock for all, since a circle of waits can span scopes. Only calls from other actions take it.
    private static readonly Lock Sync = new();

    private readonly ActionRun _run = run;
    private RunDependencies? _caller = caller;
    private Dictionary<ActionStatus, ActionRun>? _waitsUntil;

    /// <summary>Checks a call that is about to wait for the action's running call, and notes the wait if it is safe.</summary>
    /// <param name="action">The action to wait for.</param>
    /// <param name="until">The run whose end also ends the wait.</param>
    public bool WouldWaitForItself(ActionStatus action, ActionRun until)
    {
        if (_caller is null)
        {
            return false;
        }

        lock (Sync)
        {
            List<RunDependencies> callers = [];
            for (var next = _caller; next is { _run.HasEnded: false }; next = next._caller)
            {
                callers.Add(next);
            }

            if (LeadsTo(action, callers))
            {
                return true;
            }

            callers.ForEach(waiting => (waiting._waitsUntil ??= [])[action] = until);
            return false;
        }
    }

    /// <summary>Lets go of the caller, or an action that keeps restarting itself would keep all its runs alive.</summary>
    public void Clear() => _caller = null;

    private static bool LeadsTo(ActionStatus first, List<RunDependencies> callers)
    {
        List<ActionStatus> actions = [first];
        for (var i = 0; i < actions.Count; i++)
        {
            if (actions[i].Oldest?.Dependencies is not { } running)
            {
                continue;
            }

            if (callers.Contains(running))
            {
                return true;
            }

            foreach (var (next, until) in running._waitsUntil ?? [])
            {
                if (!until.HasEnded && !actions.Contains(next))
                {
                    actions.Add(next);
                }
            }
        }

        return false;
    }
}
