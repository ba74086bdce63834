using System.Collections;
using System.Collections.Specialized;

namespace StateStore;

// As for a StoreList, the non-generic interfaces agree with the events that the caller's context has had.
public partial class StoreView<T> : IList, INotifyCollectionChanged, INotifyPropertyChanged
{
    private ViewBindings<T>? _bindings;

    /// <summary>
    /// Raised after a commit, on the synchronization context the handler subscribed on: once for each item that came, went or moved, or as a Reset for a large change.
    /// There, the view read as a non-generic <see cref="IList"/> has just the changes announced so far. A handler doesn't keep the view alive.
    /// </summary>
    public event NotifyCollectionChangedEventHandler? CollectionChanged
    {
        add
        {
            if (value is not null)
            {
                Bindings.Add(value, this, () => new FollowedRows<T>(Stage), ReadVersion);
            }
        }

        remove
        {
            if (value is not null)
            {
                _bindings?.Remove(value);
            }
        }
    }

    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add => WatchedProperties.Add(this, Stage.Home, value, [(nameof(Count), () => ReadCount()), ("Item[]", () => ReadVersion())]);
        remove => WatchedProperties.Remove(this, value);
    }

    int ICollection.Count => BindingHere() is { } binding ? binding.Items.Length : _items.CountAndRemember();

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    bool IList.IsFixedSize => true;

    bool IList.IsReadOnly => true;

    private ViewBindings<T> Bindings => _bindings ?? StoreNode.Publish(ref _bindings, new(Stage.Home));

    object? IList.this[int index]
    {
        get => BindingHere() is not { } binding ? _items.ItemAsCounted(index)
            : (uint)index < (uint)binding.Items.Length ? binding.Items[index]
            : throw new ArgumentOutOfRangeException(nameof(index), index, $"The view has {binding.Items.Length} items.");
        set => throw ReadOnly();
    }

    IEnumerator IEnumerable.GetEnumerator() => BindingHere()?.Enumerate() ?? GetEnumerator();

    bool IList.Contains(object? value) => ((IList)this).IndexOf(value) >= 0;

    int IList.IndexOf(object? value) =>
        default(T) is var item && Boxed.TryUnbox(value, ref item) ? BindingHere()?.Items.IndexOf(item!, comparer: null) ?? IndexOf(item!) : -1;

    void ICollection.CopyTo(Array array, int index) => (BindingHere()?.Items.ToArray() ?? _items.ItemsAsCounted()).CopyTo(array, index);

    int IList.Add(object? value) => throw ReadOnly();

    void IList.Clear() => throw ReadOnly();

    void IList.Insert(int index, object? value) => throw ReadOnly();

    void IList.Remove(object? value) => throw ReadOnly();

    void IList.RemoveAt(int index) => throw ReadOnly();

    // An exception is left for whoever reads the count.
    private int ReadCount() =>
        (Stage.ReadGroupings(ThreadState.Current) ?? StateStore.Stage.ReadAsInput(Stage.CountSelector, ThreadState.Current)) is null ? Count : -1;

    private IShownItems<T>? BindingHere()
    {
        var binding = _bindings?.Here();
        if (binding is null && !ThreadState.IsInOperation && SynchronizationContext.Current is not null)
        {
            Bindings.OnUnboundRead(ReadVersion());
        }

        return binding;
    }
}
