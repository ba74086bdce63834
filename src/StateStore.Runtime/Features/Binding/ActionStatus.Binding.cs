using System.ComponentModel;

namespace StateStore;

public sealed partial class ActionStatus : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, Node, value, [(nameof(Error), () => Error), (nameof(IsPending), () => IsPending)]);
        remove => WatchedProperties.Remove(this, value);
    }
}
