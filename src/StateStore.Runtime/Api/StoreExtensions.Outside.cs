namespace StateStore;

// Stepping out of an action. The priorities keep a function that returns a task from being taken for one with a plain result.
public static partial class StoreExtensions
{
    /// <summary>
    /// Runs the function once the present transaction has ended, on the synchronization context that the action was called on, or else the thread pool.
    /// It holds no lock and is no part of the action, so its writes are never discarded or rolled back with it.
    /// Use it for modal dialogs, UI calls that need their own dispatcher, blocking calls, and work that several runs share.
    /// </summary>
    /// <returns>Ends as the function does. Await it: blocking on it inside the transaction would never end.</returns>
    [OverloadResolutionPriority(2)]
    public static Task<T> OutsideAsync<T>(this IStore store, Func<Task<T>> work) => RunOutside(store, work, static work => work());

    /// <inheritdoc cref="OutsideAsync{T}(IStore, Func{Task{T}})"/>
    [OverloadResolutionPriority(2)]
    public static Task OutsideAsync(this IStore store, Func<Task> work) => RunOutside(store, work, static work => WithoutResult(new(work())));

    /// <inheritdoc cref="OutsideAsync{T}(IStore, Func{Task{T}})"/>
    [OverloadResolutionPriority(1)]
    public static Task<T> OutsideAsync<T>(this IStore store, Func<ValueTask<T>> work) => RunOutside(store, work, static work => work().AsTask());

    /// <inheritdoc cref="OutsideAsync{T}(IStore, Func{Task{T}})"/>
    [OverloadResolutionPriority(1)]
    public static Task OutsideAsync(this IStore store, Func<ValueTask> work) => RunOutside(store, work, static work => WithoutResult(work()));

    /// <inheritdoc cref="OutsideAsync{T}(IStore, Func{Task{T}})"/>
    public static Task<T> OutsideAsync<T>(this IStore store, Func<T> work) => RunOutside(store, work, static work => Task.FromResult(work()));

    /// <inheritdoc cref="OutsideAsync{T}(IStore, Func{Task{T}})"/>
    public static Task OutsideAsync(this IStore store, Action work) => RunOutside(store, work, static work =>
    {
        work();
        return WithoutResult(default);
    });

    private static Task<T> RunOutside<TWork, T>(IStore store, TWork work, Func<TWork, Task<T>> run)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(work);
        return RunAsync();

        async Task<T> RunAsync()
        {
            await new Outside();
            return await run(work).ConfigureAwait(false);
        }
    }

    private static async Task<NoResult> WithoutResult(ValueTask task)
    {
        await task.ConfigureAwait(false);
        return default;
    }
}
