using System.ComponentModel;

namespace StateStore;

public sealed partial class StoreDictionary<TKey, TValue> : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, _node, value, [(nameof(Count), () => Count)]);
        remove => WatchedProperties.Remove(this, value);
    }
}
