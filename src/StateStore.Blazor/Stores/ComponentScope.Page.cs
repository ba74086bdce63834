using System.Collections.Concurrent;
using StateStore.Hosting;

namespace StateStore.Blazor;

// What only the outermost one does, mostly for plain components, which don't know what provider they are in.
internal sealed partial class ComponentScope
{
    private readonly ConcurrentQueue<ComponentScope>? _innerWithNewStores;
    private volatile bool _hasNewInnerStores;

    /// <summary>Null if the scope is not a container's.</summary>
    public ScopeUser? User => (Page.Scope.Stores.Supplier as ContainerScope)?.User;

    /// <summary>That of a page's renderer. Null until one of its components has an anchor.</summary>
    public RenderQueue? Queue { get; private set; }

    /// <summary>Whether a page has scoped stores, providers that may have some, or state that waits for its store.</summary>
    public bool HasStores => Scope.Stores.OwnEntries.Length > 0 || _shared.Count > 0 || HandOff.HasReceived;

    /// <summary>Whether <see cref="InitializeNewStoresWithin"/> has anything to do. Every render of a plain component asks.</summary>
    public bool HasNewStores => _seen != Scope.Stores.OwnEntries || (Scope.Parent is { } root && _seenSingletons != root.Stores.OwnEntries) || _hasNewInnerStores;

    public void OnAnchored(Anchor anchor)
    {
        // Another renderer may share a circuit's services, to make an email, say.
        if (Queue == anchor.Queue || Queue is { IsInteractive: true })
        {
            return;
        }

        Queue = anchor.Queue;
        Queue.Pace = Settings.MinRenderInterval > TimeSpan.Zero ? new(Settings.MinRenderInterval, Scope.TimeProvider) : null;
        Queue.BecameInteractive += () => Settings.OnInteractive?.Invoke(_services, this);
    }

    /// <summary>Like <see cref="InitializeNewStores"/>, for a page and the providers inside it.</summary>
    public Task InitializeNewStoresWithin()
    {
        _hasNewInnerStores = false;
        List<Task> started = [InitializeNewStores()];
        while (_innerWithNewStores?.TryDequeue(out var inner) == true)
        {
            started.Add(inner.Scope.IsDisposed ? Task.CompletedTask : inner.InitializeNewStores());
        }

        return Task.WhenAll(started);
    }

    private void ListenForNewStoresOf(ComponentScope inner)
    {
        if (_innerWithNewStores is { } waiting)
        {
            // The subscription ends with that scope.
            _ = inner.Scope.OnStoreCreated(_ =>
            {
                waiting.Enqueue(inner);
                _hasNewInnerStores = true;
            });
        }
    }
}
