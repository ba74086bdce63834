namespace StateStore.CompilerServices;

// What generated code asks of a store for the sake of later layers.
public sealed partial class StoreNode
{
    /// <summary>The status of the async actions of that name.</summary>
    public ActionStatus StatusOf(IGeneratedStore store, string actionName) => ActionStatus.Of(Bind(store), actionName);

    /// <summary>Subscribes to <see cref="INotifyPropertyChanged.PropertyChanged"/>.</summary>
    public void AddPropertyChanged(IGeneratedStore store, PropertyChangedEventHandler? handler)
    {
        if (handler is not null)
        {
            PropertyAnnouncer.Add(Bind(store), handler);
        }
    }

    /// <summary>Unsubscribes from <see cref="INotifyPropertyChanged.PropertyChanged"/>.</summary>
    public void RemovePropertyChanged(PropertyChangedEventHandler? handler)
    {
        if (handler is not null && _extras is not null)
        {
            PropertyAnnouncer.Remove(this, handler);
        }
    }
}
