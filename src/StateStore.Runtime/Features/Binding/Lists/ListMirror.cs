using System.Collections.Specialized;
using static System.Collections.Specialized.NotifyCollectionChangedAction;

namespace StateStore;

/// <summary>
/// A copy of a list that follows it one event at a time, so that it agrees with each event as that is raised.
/// Only the thread that raises the events touches it.
/// </summary>
internal sealed class ListMirror<T>
{
    private readonly List<ItemChange<T>> _changes = [];

    // Edits that come after the changes, and will be shown as one Reset.
    private readonly List<ListEdit<T>> _bulk = [];

    // Takes back, newest first, what has been shown out of turn. A Reset follows, which starts with that.
    private readonly Stack<ListEdit<T>> _corrections = [];
    private readonly ListNode<T> _list;
    private ListBuffer<T> _buffer = new();

    public ListMirror(ListNode<T> list, ReadOnlySpan<T> items)
    {
        _list = list;
        _buffer.Splice(0, 0, items);
    }

    public ReadOnlySpan<T> Items => _buffer.Items;

    /// <summary>Whether the next event must be a Reset, because a control may have seen something else than this copy.</summary>
    public bool OwesReset { get; set; }

    public bool IsBehind => _changes.Count > 0 || IsResetNext;

    public bool IsMoveNext => !IsResetNext && _changes is [{ Kind: ItemChangeKind.Move }, ..];

    private bool IsResetNext => OwesReset || _bulk.Count > 0;

    /// <summary>The present items, which later changes leave alone.</summary>
    public ArraySegment<T> Borrow() => _buffer.Borrow();

    public void Expect(ListEdit<T> edit)
    {
        // Telling a sort as replacements would show items twice on the way, and cost a control its selection.
        var isRearrangement = edit.Removed.Length > 1 && edit.Added.Length > 1;
        if (_bulk.Count > 0 || isRearrangement || _changes.Count + Math.Max(1, Math.Max(edit.Removed.Length, edit.Added.Length)) > ItemChange.MaxAnnounced)
        {
            _bulk.Add(edit);
        }
        else
        {
            _changes.AddRange(edit.Changes());
        }
    }

    /// <summary>Like <see cref="ItemChanges.Follow"/>, through the expected edits and then the later ones.</summary>
    public int Follow(int index, bool isGap, IEnumerable<ListEdit<T>> later)
    {
        index = ItemChanges.Follow(index, isGap, _corrections.SelectMany(edit => edit.Changes()));
        return index < 0 ? ItemChanges.Replaced : ItemChanges.Follow(index, isGap, _changes.Concat(_bulk.Concat(later).SelectMany(edit => edit.Changes())));
    }

    /// <summary>Makes a change ahead of the expected ones and describes it.</summary>
    public NotifyCollectionChangedEventArgs ShowOutOfTurn(ListSplice<T> edit)
    {
        _corrections.Push(edit.Inverse());
        OwesReset = true;
        if (Math.Max(edit.Removed.Length, edit.Added.Length) == 1)
        {
            return Apply(edit.Changes().First());
        }

        edit.CarryOut(ref _buffer);
        return new(Reset);
    }

    /// <summary>Adds an item that the expected changes leave at the end. They stay right, so no Reset has to close the editor of a grid's new row.</summary>
    public NotifyCollectionChangedEventArgs ShowLastItemEarly(ListSplice<T> edit) => Apply(edit.Changes().Single());

    /// <summary>Makes the next change and describes it, or returns null if there is none.</summary>
    public NotifyCollectionChangedEventArgs? Advance() => IsResetNext ? ApplyAll() : _changes.Count > 0 ? ApplyNext() : null;

    /// <summary>Makes all expected changes, for nobody to hear of.</summary>
    public void Skip() => ApplyAll();

    /// <summary>Like <see cref="Advance"/>, but only as far as new items can be shown with no old one gone, and never by a Reset.</summary>
    /// <param name="wanted">A value that, if it is a new item, must be shown even out of turn.</param>
    public NotifyCollectionChangedEventArgs? AdvanceToNewItems(object? wanted)
    {
        ItemChanges.InsertFirst(_changes);
        if (!IsResetNext && _changes.FindIndex(change => change.Kind != ItemChangeKind.Move) is >= 0 and var next && _changes[next].Kind == ItemChangeKind.Insert)
        {
            return ApplyNext();
        }

        return wanted is T item && IsComing(item) && !Items.Contains(item, comparer: null) ? ShowOutOfTurn(new(_list, _buffer.Count, [], [item])) : null;
    }

    private bool IsComing(T item) =>
        _changes.Exists(change => change.Kind != ItemChangeKind.Remove && StateEquality.AreEqual(change.NewItem, item)) || _bulk.Exists(edit => edit.Added.Contains(item, comparer: null));

    private NotifyCollectionChangedEventArgs ApplyAll()
    {
        while (_corrections.TryPop(out var correction))
        {
            correction.CarryOut(ref _buffer);
        }

        while (_changes.Count > 0)
        {
            ApplyNext();
        }

        _bulk.ForEach(edit => edit.CarryOut(ref _buffer));
        _bulk.Clear();
        OwesReset = false;
        return new(Reset);
    }

    private NotifyCollectionChangedEventArgs ApplyNext()
    {
        var change = _changes[0];
        _changes.RemoveAt(0);
        return Apply(change);
    }

    private NotifyCollectionChangedEventArgs Apply(ItemChange<T> change)
    {
        var (kind, index, _, newItem, fromIndex) = change;
        var oldItem = kind == ItemChangeKind.Insert ? default : Items[index];

        // The casts keep an item that is itself a list from being taken for a range.
        switch (kind)
        {
            case ItemChangeKind.Insert:
                _buffer.Splice(index, 0, [newItem]);
                return new(Add, (object?)newItem, index);
            case ItemChangeKind.Remove:
                _buffer.Splice(index, 1, []);
                return new(Remove, (object?)oldItem, index);
            case ItemChangeKind.Replace:
                _buffer.Splice(index, 1, [newItem]);
                return new(Replace, (object?)newItem, (object?)oldItem, index);
            default:
                _buffer.Move(fromIndex, index);
                return new(Move, (object?)newItem, index, fromIndex);
        }
    }
}
