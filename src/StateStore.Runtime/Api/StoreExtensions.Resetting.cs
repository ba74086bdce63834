namespace StateStore;

public static partial class StoreExtensions
{
    /// <summary>
    /// Makes the store as new, in one transaction: all of its state, secret and transient too, and its own nested stores and collections.
    /// It cancels running actions other than the caller and discards their later writes, clears their errors and the history,
    /// and lets <see cref="InitializeAsync"/> run the initializers again. Watchers stay, and a store that it only refers to is left alone.
    /// </summary>
    /// <exception cref="InvalidOperationException">What the store held when it was new is not known. Nothing has changed, and the message says what to do.</exception>
    /// <remarks>
    /// A row that the reset drops is not reset itself, and its actions go on. A nested store whose initializer does more than construct it is constructed
    /// once more, to copy its state from. If only a plug-in or another language
    /// resets stores, call <c>StateStore.CompilerServices.StoreResets.Enable()</c> as the app starts.
    /// </remarks>
    public static void ResetState(this IStore store) => StoreReset.Run(StoreNode.Of(store));

    /// <summary>
    /// Like <see cref="ResetState(IStore)"/>, but copies the state from a new instance. It also works for the stores that the other overload refuses, such as those
    /// compiled with an earlier release.
    /// </summary>
    /// <param name="store">The store.</param>
    /// <param name="create">Constructs another store of the same class, which is of no further use afterwards.</param>
    /// <exception cref="InvalidOperationException">The function gave something else. Nothing has changed.</exception>
    public static void ResetState(this IStore store, Func<IStore> create)
    {
        ArgumentNullException.ThrowIfNull(create);
        StoreReset.Run(StoreNode.Of(store), create);
    }

    /// <summary>Calls the listener inside each transaction that resets the store, after its state is written. It is for clearing what you keep about the store.</summary>
    /// <returns>The subscription. Dispose it to stop.</returns>
    public static IDisposable OnReset(this IStore store, Action listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        var extras = StoreNode.Of(store).Extras;
        Action<FreshStart> tell = _ => listener();
        Change(listeners => listeners + tell);
        return new Subscription(() => Change(listeners => listeners - tell));

        void Change(Func<Action<FreshStart>?, Action<FreshStart>?> change) => Operation.Read(StoreNode.Of(store), extras, (extras, _) => extras.Resetting = change(extras.Resetting));
    }
}
