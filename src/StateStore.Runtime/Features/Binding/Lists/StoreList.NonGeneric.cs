using System.Collections;

namespace StateStore;

// XAML controls use a list through these interfaces, and need it to agree with the events they have had. So on a context that has
// CollectionChanged handlers, and outside transactions and selectors, these members work on that context's binding.
[SuppressMessage("Naming", "CA1710", Justification = "It is a list, and is named after List<T>.")]
public sealed partial class StoreList<T> : IList
{
    int ICollection.Count => BindingHere() is { } binding ? binding.Items.Length : CountAndRemember();

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    bool IList.IsFixedSize => false;

    bool IList.IsReadOnly => false;

    object? IList.this[int index]
    {
        get => BindingHere() is { } binding ? binding.Items[CheckIndex(index, binding, isGap: false)] : ItemAsCounted(index);
        set
        {
            var item = AsItem(value);
            if (BindingHere() is not { } binding)
            {
                this[index] = item;
            }
            else if (!StateEquality.AreEqual(binding.Items[CheckIndex(index, binding, isGap: false)], item))
            {
                binding.Edit(index, 1, [item]);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => BindingHere()?.Enumerate() ?? GetEnumerator();

    bool IList.Contains(object? value) => ((IList)this).IndexOf(value) >= 0;

    int IList.IndexOf(object? value) => !IsItem(value) ? -1 : BindingHere() is { } binding ? binding.Items.IndexOf((T)value!, comparer: null) : IndexOf((T)value!);

    void ICollection.CopyTo(Array array, int index) => (BindingHere() is { } binding ? binding.Items.ToArray() : ItemsAsCounted()).CopyTo(array, index);

    int IList.Add(object? value)
    {
        var item = AsItem(value);
        if (BindingHere() is { } binding)
        {
            var index = binding.Items.Length;
            binding.Edit(index, 0, [item]);
            return index;
        }

        using var write = _node.BeginWrite();
        Add(item);
        return _node.Buffer.Count - 1;
    }

    void IList.Insert(int index, object? value)
    {
        if (BindingHere() is { } binding)
        {
            binding.Edit(CheckIndex(index, binding, isGap: true), 0, [AsItem(value)]);
        }
        else
        {
            Insert(index, AsItem(value));
        }
    }

    void IList.Remove(object? value)
    {
        if (BindingHere() is { } binding && ((IList)this).IndexOf(value) is >= 0 and var index)
        {
            binding.Edit(index, 1, []);
        }
        else if (IsItem(value))
        {
            Remove((T)value!);
        }
    }

    void IList.RemoveAt(int index)
    {
        if (BindingHere() is { } binding)
        {
            binding.Edit(CheckIndex(index, binding, isGap: false), 1, []);
        }
        else
        {
            RemoveAt(index);
        }
    }

    void IList.Clear()
    {
        if (BindingHere() is { } binding)
        {
            binding.Clear();
        }
        else
        {
            Clear();
        }
    }

    private static bool IsItem(object? value) => value is T || (value is null && default(T) is null);

    private static T AsItem(object? value) =>
        IsItem(value) ? (T)value! : throw new ArgumentException($"A list of {typeof(T)} can't hold {Boxed.DescribeType(value)}.", nameof(value));

    private static int CheckIndex(int index, IListBinding<T> binding, bool isGap) => (uint)index < binding.Items.Length + (isGap ? 1 : 0)
        ? index
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The list has {binding.Items.Length} items.");

    private IListBinding<T>? BindingHere()
    {
        var binding = (IListBinding<T>?)IShownItems<T>.Here(_node.Recorders);
        if (binding is null && !ThreadState.IsInOperation && SynchronizationContext.Current is not null)
        {
            _node.UnboundReader = Environment.CurrentManagedThreadId;
        }

        return binding;
    }
}
