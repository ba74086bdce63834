using System.Collections;

namespace StateStore;

// XAML controls use a list through these interfaces, and need it to agree with the events they have had. So on a context that has
// CollectionChanged handlers, and outside transactions and selectors, these members work on that context's view.
[SuppressMessage("Naming", "CA1710", Justification = "It is a list, and is named after List<T>.")]
public sealed partial class StoreList<T> : IList
{
    int ICollection.Count => ViewHere() is { } view ? view.Items.Length : CountAndRemember();

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    bool IList.IsFixedSize => false;

    bool IList.IsReadOnly => false;

    object? IList.this[int index]
    {
        get => ViewHere() is { } view ? view.Items[CheckIndex(index, view, isGap: false)] : ItemAsCounted(index);
        set
        {
            var item = AsItem(value);
            if (ViewHere() is not { } view)
            {
                this[index] = item;
            }
            else if (!StateEquality.AreEqual(view.Items[CheckIndex(index, view, isGap: false)], item))
            {
                view.Edit(index, 1, [item]);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => ViewHere()?.Enumerate() ?? GetEnumerator();

    bool IList.Contains(object? value) => ((IList)this).IndexOf(value) >= 0;

    int IList.IndexOf(object? value) => !IsItem(value) ? -1 : ViewHere() is { } view ? view.Items.IndexOf((T)value!, comparer: null) : IndexOf((T)value!);

    void ICollection.CopyTo(Array array, int index) => (ViewHere() is { } view ? view.Items.ToArray() : ItemsAsCounted()).CopyTo(array, index);

    int IList.Add(object? value)
    {
        var item = AsItem(value);
        if (ViewHere() is { } view)
        {
            var index = view.Items.Length;
            view.Edit(index, 0, [item]);
            return index;
        }

        using var write = _node.BeginWrite();
        Add(item);
        return _node.Buffer.Count - 1;
    }

    void IList.Insert(int index, object? value)
    {
        if (ViewHere() is { } view)
        {
            view.Edit(CheckIndex(index, view, isGap: true), 0, [AsItem(value)]);
        }
        else
        {
            Insert(index, AsItem(value));
        }
    }

    void IList.Remove(object? value)
    {
        if (ViewHere() is { } view && ((IList)this).IndexOf(value) is >= 0 and var index)
        {
            view.Edit(index, 1, []);
        }
        else if (IsItem(value))
        {
            Remove((T)value!);
        }
    }

    void IList.RemoveAt(int index)
    {
        if (ViewHere() is { } view)
        {
            view.Edit(CheckIndex(index, view, isGap: false), 1, []);
        }
        else
        {
            RemoveAt(index);
        }
    }

    void IList.Clear()
    {
        if (ViewHere() is { } view)
        {
            view.Clear();
        }
        else
        {
            Clear();
        }
    }

    private static bool IsItem(object? value) => value is T || (value is null && default(T) is null);

    private static T AsItem(object? value) =>
        IsItem(value) ? (T)value! : throw new ArgumentException($"A list of {typeof(T)} can't hold {Boxed.DescribeType(value)}.", nameof(value));

    private static int CheckIndex(int index, IListView<T> view, bool isGap) => (uint)index < view.Items.Length + (isGap ? 1 : 0)
        ? index
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The list has {view.Items.Length} items.");

    private T[] ItemsAsCounted()
    {
        using var read = _node.BeginRead();
        return _node.Counted?.Take() ?? _node.Buffer.Items.ToArray();
    }

    private IListView<T>? ViewHere()
    {
        IListView<T>? view = null;
        foreach (var candidate in _node.Views)
        {
            view = candidate.IsRaisingHere || (view is null && candidate.IsHome) ? candidate : view;
        }

        if (ThreadState.IsInOperation)
        {
            if (ThreadState.Current.Reader is not { IsPure: true })
            {
                view?.OnBypassed();
            }

            return null;
        }

        if (view is null && SynchronizationContext.Current is not null)
        {
            _node.ViewlessReader = Environment.CurrentManagedThreadId;
        }

        return view;
    }
}
