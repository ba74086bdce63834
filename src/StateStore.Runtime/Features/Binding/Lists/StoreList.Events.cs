using System.Collections.Specialized;

namespace StateStore;

public sealed partial class StoreList<T> : INotifyCollectionChanged, INotifyPropertyChanged
{
    /// <summary>
    /// Raised after a commit, on the synchronization context the handler subscribed on: once for each item that changed, or as a Reset for a large change.
    /// There, the list read as a non-generic <see cref="System.Collections.IList"/> has just the changes announced so far.
    /// </summary>
    /// <remarks>
    /// A control may edit the list through that interface. An index then means the row that it shows there, and nothing happens if another thread has already
    /// removed that row. During the call it gets only the event for its own edit, and any that were waiting afterwards.
    /// </remarks>
    public event NotifyCollectionChangedEventHandler? CollectionChanged
    {
        add
        {
            if (value is not null)
            {
                ListBinding<T>.Add(_node, value);
            }
        }

        remove
        {
            if (value is not null)
            {
                ListBinding<T>.Remove(_node, value);
            }
        }
    }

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
