using System.ComponentModel;

namespace StateStore;

public sealed partial class StorePersistence : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(
            this,
            StoreNode.Of(_store),
            value,
            [
                (nameof(IsLoaded), () => IsLoaded),
                (nameof(IsSaving), () => IsSaving),
                (nameof(HasUnsavedChanges), () => HasUnsavedChanges),
                (nameof(LastError), () => LastError),
                (nameof(LastConflicts), () => LastConflicts),
            ]);
        remove => WatchedProperties.Remove(this, value);
    }
}
