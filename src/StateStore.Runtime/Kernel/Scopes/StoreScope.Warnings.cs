namespace StateStore;

// Telling of what is probably a mistake. It takes no gate, since a gate may be the trouble.
public sealed partial class StoreScope
{
    private static readonly HashSet<string?> PrintedDiscards = [];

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

        void Update(Func<Action<StoreWarning, bool>?, Action<StoreWarning, bool>?> change)
        {
            lock (PrintedDiscards)
            {
                _onWarning = change(_onWarning);
            }
        }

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
                _ = Task.FromException(error);
            }
        }
    }

    /// <param name="warning">The warning.</param>
    /// <param name="isStuck">Whether this thread holds or waits for a gate, and so must not call listeners itself.</param>
    internal void Warn(StoreWarning warning, bool isStuck)
    {
        var isHeard = false;
        for (var scope = this; scope is not null; scope = scope.Parent)
        {
            isHeard |= scope._onWarning is not null;
            scope._onWarning?.Invoke(warning, isStuck);
        }

        lock (PrintedDiscards)
        {
            if (isHeard || (warning.Kind == StoreWarningKind.DiscardedWrite && !PrintedDiscards.Add(warning.Action)))
            {
                return;
            }
        }

        Debugger.Log(0, null, $"StateStore: {warning.Message}\n");
        Console.Error.WriteLine($"StateStore: {warning.Message}");
    }
}
