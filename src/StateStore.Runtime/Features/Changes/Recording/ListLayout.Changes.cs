namespace StateStore;

internal sealed partial class ListLayout<T>
{
    public override void Locate(StateNode parent, StateNode child, int count, PlaceFinder finder, List<object> keys)
    {
        var all = ((ListNode<T>)parent).Buffer.Items;
        var hints = finder.HintsOf(parent);
        var facade = child.Facade;

        // Outwards from the hint and around the ends, which is where a row without one has usually just been added.
        var (start, searched) = (Math.Min(hints.Of(facade).Index, all.Length - 1), 0);
        for (; keys.Count < count && searched < all.Length; searched++)
        {
            var index = (int)(((long)start + all.Length + (searched % 2 == 0 ? searched / 2 : -(searched + 1) / 2)) % all.Length);
            if (ReferenceEquals(all[index], facade))
            {
                keys.Add(index);
            }
        }

        keys.Sort();
        hints.Set(facade, (int)keys[0], entry: null, all.Length);
        for (var i = count == 1 && hints.IsWorthRenewing(searched - 1, all.Length) ? 0 : all.Length; i < all.Length; i++)
        {
            hints.Set(all[i], i, entry: null, all.Length);
        }
    }

    public override (string Segment, JsonCodec Codec) Follow(object key, ChangeRecorder recorder) => (JsonPointer.Segment((int)key), _array.Codec);

    public override void Describe(Edit edit, ChangeRecorder recorder)
    {
        var (write, codec) = ((ListEdit<T>)edit, _array.Codec);
        if (write.List.Buffer.Count == 0 && write.Removed.Length > 1)
        {
            recorder.AddClear(edit, codec, isArray: true).AddRange(write.Removed.ToArray().Select(item => (object?)item));
            return;
        }

        foreach (var change in write.Changes())
        {
            if (change.Kind == ItemChangeKind.Move)
            {
                recorder.AddItem(edit, change.Index, new(change.OldItem, codec), new(change.NewItem, codec), change.FromIndex);
            }
            else if (change.Kind != ItemChangeKind.Replace || typeof(T).IsValueType || !ReferenceEquals(change.OldItem, change.NewItem))
            {
                var old = change.Kind == ItemChangeKind.Insert ? null : recorder.Capture(change.OldItem, codec);
                recorder.AddItem(edit, change.Index, old, change.Kind == ItemChangeKind.Remove ? null : recorder.Capture(change.NewItem, codec));
            }
        }
    }
}
