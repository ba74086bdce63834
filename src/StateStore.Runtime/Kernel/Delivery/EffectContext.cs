namespace StateStore;

/// <summary>One run of an effect. Its cleanups, and the effects it creates, end before the next run and when the effect is disposed.</summary>
public sealed class EffectContext
{
    private readonly Lock _sync = new();
    private Stack<Action>? _cleanups = new();

    internal EffectContext()
    {
    }

    /// <summary>Has the callback called, with no lock held, when this run is over. The newest goes first. If the run is over already, it is called at once.</summary>
    public void OnCleanup(Action cleanup)
    {
        ArgumentNullException.ThrowIfNull(cleanup);
        lock (_sync)
        {
            if (_cleanups is not null)
            {
                _cleanups.Push(cleanup);
                return;
            }
        }

        ThreadState.Current.RunOutsideGates(cleanup);
    }

    /// <summary>Has the object disposed, as the other overload calls a callback. Null is ignored.</summary>
    public void OnCleanup(IDisposable? resource) => OnCleanup(() => resource?.Dispose());

    /// <returns>The cleanups, to the first caller.</returns>
    internal Action[] End()
    {
        lock (_sync)
        {
            var cleanups = _cleanups?.ToArray() ?? [];
            _cleanups = null;
            return cleanups;
        }
    }
}
