using System.ComponentModel;

namespace StateStore;

public sealed partial class Selection<T> : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, _selector.Home, value, [(nameof(Value), () => ReadVersion(ThreadState.Current))]);
        remove => WatchedProperties.Remove(this, value);
    }

    // The version follows the selection's own comparer, and an exception is left for whoever reads the value.
    private long ReadVersion(ThreadState thread)
    {
        _selector.Refresh(thread);
        thread.Reader?.Track(_selector, thread);
        return _selector.Version;
    }
}
