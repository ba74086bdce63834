namespace StateStore;

public sealed partial class StoreHistory : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, _store, value, [(nameof(CanUndo), () => CanUndo), (nameof(CanRedo), () => CanRedo)]);
        remove => WatchedProperties.Remove(this, value);
    }
}
