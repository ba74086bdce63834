namespace StateStore;

// The PropertyChanged events of the types that are no stores.
public sealed partial class ActionStatus : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, Node, value, [(nameof(Error), () => Error), (nameof(IsPending), () => IsPending)]);
        remove => WatchedProperties.Remove(this, value);
    }
}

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

public sealed partial class StoreDictionary<TKey, TValue> : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, _node, value, [(nameof(Count), () => Count), ("Item[]", () => ReadVersion())]);
        remove => WatchedProperties.Remove(this, value);
    }

    private long ReadVersion()
    {
        using var read = _node.BeginRead();
        return _node.Contents.Version;
    }
}

public sealed partial class StoreSet<T> : INotifyPropertyChanged
{
    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, _node, value, [(nameof(Count), () => Count)]);
        remove => WatchedProperties.Remove(this, value);
    }
}
