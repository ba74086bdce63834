using StateStore.DevTools;
using StateStore.Hosting;

namespace StateStore;

/// <summary>Connects stores to the remote Redux DevTools monitor. It works in the background, and keeps trying while there is no monitor.</summary>
/// <remarks>The app never waits for the monitor. It reconnects within 3 seconds, and sends its history to a monitor that starts late or falls behind.</remarks>
public static class DevToolsExtensions
{
    // Longer than most requests, which would each flash by in the monitor.
    private static readonly TimeSpan ContainerScopeDelay = TimeSpan.FromSeconds(1);

    /// <summary>Shows one store, with everything in it. The monitor's commands run on the current synchronization context, if there is one.</summary>
    /// <returns>Dispose it to disconnect. Disposing the store's scope does so too.</returns>
    public static IDisposable ConnectDevTools(this IStore store, DevToolsOptions? options = null)
    {
        return Connect(new(store.GetScope(), Coverage.Of(store), options ?? new()), CurrentContext(), TimeSpan.Zero);
    }

    /// <summary>
    /// Shows the stores that are in <see cref="StoreScope.Stores"/>, now or later.
    /// The monitor's commands run on the current synchronization context, if there is one.
    /// </summary>
    /// <returns>Dispose it to disconnect. Disposing the scope does so too.</returns>
    public static IDisposable ConnectDevTools(this StoreScope scope, DevToolsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return Connect(new(scope, Coverage.WithParents(scope), options ?? new()), CurrentContext(), TimeSpan.Zero);
    }

    /// <summary>Shows the container's singleton stores, and apart from them the stores of each of its scopes that lasts longer than a second.</summary>
    public static StateStoreOptions UseDevTools(this StateStoreOptions stateStore, DevToolsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stateStore);
        options ??= new();
        var scopeCount = 0;
        return stateStore
            .ConfigureRootScope(root => ConnectWithFirstStore(root, () => options, TimeSpan.Zero))
            .ConfigureScopes(scope => ConnectWithFirstStore(
                scope,
                () => options with { Name = $"{Session.NameOf(options)}, scope {Interlocked.Increment(ref scopeCount)}" },
                ContainerScopeDelay));
    }

    // Inside an async action the current context is that action's own.
    private static SynchronizationContext? CurrentContext() => ActionContext.Running?.Run is { } run ? run.CallerContext : SynchronizationContext.Current;

    private static void ConnectWithFirstStore(StoreScope scope, Func<DevToolsOptions> options, TimeSpan delay)
    {
        var isConnected = 0;
        scope.Stores.Changed += () =>
        {
            if (scope.Stores.OwnEntries.Length > 0 && !scope.IsDisposed && Interlocked.Exchange(ref isConnected, 1) == 0)
            {
                Connect(new(scope, Coverage.Of(scope), options()), context: null, delay);
            }
        };
    }

    private static Session Connect(Session session, SynchronizationContext? context, TimeSpan delay)
    {
        // What the monitor dispatches is no part of the request or action that happened to connect.
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(() => new RemoteTransport(session, context).RunAsync(delay));
        }

        return session;
    }
}
