namespace StateStore.Blazor;

/// <summary>Finds out why a component renders.</summary>
public static class StoreComponentTracing
{
    /// <summary>Starts following the component, to tell what its last render read and which change last made it render.</summary>
    /// <exception cref="InvalidOperationException">It has not rendered yet, or has been removed.</exception>
    public static DependencyTrace Trace(this StoreComponent component)
    {
        ArgumentNullException.ThrowIfNull(component);
        return component.Scope.Trace(component.Reads ?? throw new InvalidOperationException(
            $"{component.GetType().Name} is not on the page, so it depends on nothing. Start the trace in OnAfterRender."));
    }
}
