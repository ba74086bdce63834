using System.Collections.Immutable;

namespace StateStore;

// Telling of what is probably a mistake. It takes no gate, since a gate may be the trouble.
public sealed partial class StoreScope
{
    private Action<StoreWarning, bool>? _onWarning;

    /// <summary>Calls the listener for each warning about this scope or a child of it. A warning that nobody listens for goes to standard error and the debugger.</summary>
    /// <param name="listener">It is called with no lock held, on any thread. The scope may be stuck at the time, so don't use its stores.</param>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public IDisposable OnWarning(Action<StoreWarning> listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        Action<StoreWarning, bool> tell = Tell;
        Update(listeners => listeners + tell);
        return new Subscription(() => Update(listeners => listeners - tell));

        void Update(Func<Action<StoreWarning, bool>?, Action<StoreWarning, bool>?> change) => ImmutableInterlocked.Update(ref _onWarning, change);

        void Tell(StoreWarning warning, bool isStuck)
        {
            if (isStuck)
            {
                // The thread pool may be stuck too.
                new Thread(() => Tell(warning, isStuck: false)) { IsBackground = true }.UnsafeStart();
                return;
            }

            try
            {
                listener(warning);
            }
            catch (Exception error)
            {
                UnhandledErrors.Report(error);
            }
        }
    }

    /// <param name="warning">The warning.</param>
    /// <param name="isStuck">Whether this thread holds or waits for a gate, and so must not call listeners itself.</param>
    /// <returns>False if nobody listens.</returns>
    internal bool TryWarn(StoreWarning warning, bool isStuck)
    {
        var listeners = _onWarning;
        listeners?.Invoke(warning, isStuck);
        return Parent?.TryWarn(warning, isStuck) == true || listeners is not null;
    }

    /// <summary>Warns of a transaction that holds the scope up, from a thread that holds or waits for a gate.</summary>
    internal void WarnOfHolder(StoreWarningKind kind, string message)
    {
        var warning = new StoreWarning(kind, Journal.Action?.FullName, message);
        if (!TryWarn(warning, isStuck: true))
        {
            warning.Print();
        }
    }
}
