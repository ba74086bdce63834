namespace StateStore.Hosting;

/// <summary>Where to find the traces, metrics and logs of a container's stores.</summary>
/// <remarks>
/// The log events are: 1, an action failed; 2, a listener, effect or background save failed; 3, a scope has no user; 4, a <see cref="StoreWarning"/>; 5,
/// a call needs Blazor's dispatcher; 6, Blazor is tracked coarsely. A span covers the middleware and the action, but not a wait for a debounce or a
/// queue. The tag <c>statestore.outcome</c> is <c>completed</c>, <c>failed</c> or <c>cancelled</c>.
/// </remarks>
public static class StoreTelemetry
{
    /// <summary>The name of the activity source, the meter and the log category.</summary>
    public const string Name = "StateStore";
}
