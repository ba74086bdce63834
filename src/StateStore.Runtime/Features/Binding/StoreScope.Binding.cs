namespace StateStore;

public sealed partial class StoreScope
{
    /// <summary>Raised before a store's <c>PropertyChanged</c> handler is called, on the thread that calls it.</summary>
    internal event Action<IGeneratedStore, string?>? AnnouncingProperty;

    internal void OnAnnouncingProperty(IGeneratedStore store, string? name) => AnnouncingProperty?.Invoke(store, name);
}
