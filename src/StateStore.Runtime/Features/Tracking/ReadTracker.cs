namespace StateStore;

/// <summary>
/// What a UI adapter is built on: it runs a function, remembers the state that the function read, and says once when any of that has changed.
/// It lasts until it or its scope is disposed. Every member is safe from any thread.
/// </summary>
/// <remarks>
/// <c>onStale</c> runs on the writer's thread, so hand the draw to your UI's thread from there. A tracked function holds the scope's lock: have it fill
/// an empty buffer, and leave slow output until afterwards.
/// </remarks>
public sealed partial class ReadTracker : IDisposable
{
    /// <summary>Creates a tracker that has read nothing yet.</summary>
    /// <param name="scope">The scope that it ends with, and that gets the errors of <paramref name="onStale"/>. The functions may read stores of any scope.</param>
    /// <param name="onStale">Called as <see cref="IsStale"/> turns true: like any listener, after the transaction and with no lock held.</param>
    /// <param name="name">What error messages and traces call it, such as <c>the render of Header</c>.</param>
    public ReadTracker(StoreScope scope, Action onStale, string name = "a read tracker")
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(onStale);
        Reads = new(this, scope, onStale, name);
    }

    /// <summary>The tracker whose function is running on this thread, or null.</summary>
    public static ReadTracker? Current => (ThreadState.Current.Reader as TrackedReads)?.Tracker;

    /// <summary>Whether something that was read has changed. It stays true until the next <see cref="Track"/> or <see cref="Rearm"/>.</summary>
    public bool IsStale => Reads.IsStale;

    internal TrackedReads Reads { get; }

    /// <summary>
    /// Runs the callback once all the trackers that the present write made stale have been told, and before whoever awaits that write goes on.
    /// So they can be drawn together. Outside a listener or transaction it runs at once.
    /// </summary>
    public static void AfterListeners(Action callback)
    {
        ArgumentNullException.ThrowIfNull(callback);
        ThreadState.Current.DeferFirst(callback);
        ThreadState.Current.Settle();
    }

    /// <summary>
    /// Like <see cref="Track"/>, for code that is not yours and mostly reads no state. The function may write state, holds a scope
    /// only from its first read of it, and needs a tracker only if it has read something. <see cref="Current"/> is null while it runs.
    /// </summary>
    /// <param name="state">Passed to both functions, so that neither need capture anything.</param>
    /// <param name="run">The function. It is started again in the rare case that it has to give way to another thread.</param>
    /// <param name="getTracker">Called afterwards if anything was read. Those reads replace the tracker's earlier ones.</param>
    /// <returns>Whether anything was read. If not, no tracker was touched.</returns>
    public static bool TrackIfRead<TState>(TState state, Action<TState> run, Func<TState, ReadTracker> getTracker) =>
        ReadCollector.Run(state, run, getTracker, isAddition: false);

    /// <summary>Like <see cref="TrackIfRead"/>, but adds to the tracker's earlier reads.</summary>
    /// <returns>Whether anything was read.</returns>
    public static bool TrackMoreIfRead<TState>(TState state, Action<TState> run, Func<TState, ReadTracker> getTracker) =>
        ReadCollector.Run(state, run, getTracker, isAddition: true);

    /// <summary>Runs the function with the state it reads held still. Its reads replace all earlier ones, and count even if it throws.</summary>
    /// <param name="read">It must not write state. It is started again in the rare case that it has to give way to another thread.</param>
    public void Track(Action read) => Reads.Run(read, isAddition: false);

    /// <summary>Like <see cref="Track"/>, but adds to the earlier reads. It suits a part that is drawn later, such as a row scrolled into view.</summary>
    public void TrackMore(Action read) => Reads.Run(read, isAddition: true);

    /// <summary>
    /// Use it when you can't wrap the code that reads. Until the next <see cref="Track"/>, the tracker becomes stale at any change in the given scope, the scopes of
    /// the state it has read, their parents or the default scope.
    /// </summary>
    public void TrackAnyChange(StoreScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        TrackMore(() =>
        {
            foreach (var nearest in new HashSet<StoreScope>([StoreScope.Default, scope, .. Reads.Homes(throughSelectors: false).Select(home => home.Scope)]))
            {
                for (var each = nearest; each is not null; each = each.Parent)
                {
                    AnyChange.Track(each, Reads, ThreadState.Current);
                }
            }
        });
    }

    /// <summary>Keeps what was read without running the function, and calls <c>onStale</c> again at the next change. It suits a draw that was skipped.</summary>
    public void Rearm() => Reads.Rearm();

    /// <summary>The stores whose properties were read, directly or through selectors.</summary>
    public IReadOnlyList<IStore> GetStoresRead() => [.. Reads.Homes(throughSelectors: true).OfType<StoreNode>().Select(node => node.Store)];

    /// <summary>Stops tracking. Functions given to it afterwards still run.</summary>
    public void Dispose() => Reads.Dispose();
}
