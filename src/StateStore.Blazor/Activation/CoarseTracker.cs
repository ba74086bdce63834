using System.Runtime.CompilerServices;

namespace StateStore.Blazor;

/// <summary>For a Blazor whose renders can't be tracked one by one: renders all plain components of a renderer after any change in the page's scopes.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The tracker ends with the page's scope.")]
internal sealed class CoarseTracker
{
    // Nothing says when a component is removed. Blazor ignores a render of one that has been.
    private readonly ConditionalWeakTable<ComponentBase, object?> _components = [];
    private readonly ComponentScope _page;
    private readonly ReadTracker _changes;
    private readonly ExecutionContext? _context = ExecutionContext.Capture();

    public CoarseTracker(ComponentScope page)
    {
        _page = page;
        _changes = new(page.Scope, () => ReadTracker.AfterListeners(Dispatch), "the render of every component");
        AwaitChange();
    }

    public void Add(ComponentBase component)
    {
        _components.TryAdd(component, null);
        _ = InitializeAfterInjectionAsync();
    }

    private async Task InitializeAfterInjectionAsync()
    {
        await Task.Yield();
        await _page.InitializeNewStoresWithin();
    }

    private void AwaitChange() => _changes.Track(() => _changes.TrackAnyChange(_page.Scope));

    private void Dispatch()
    {
        // One that Blazor is still creating has no dispatcher yet.
        if (!_components.Any(entry => TryDispatch(entry.Key)))
        {
            AwaitChange();
        }
    }

    private bool TryDispatch(ComponentBase component)
    {
        try
        {
            UserContext.Run(_context, () => ComponentAccess.InvokeAsync(component, RenderAllAsync));
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private async Task RenderAllAsync()
    {
        // The write may be that of a component that is still being initialized.
        await Task.Yield();
        AwaitChange();
        foreach (var (component, _) in _components.ToList())
        {
            ComponentAccess.StateHasChanged(component);
        }
    }
}
