namespace StateStore;

internal sealed partial class DictionaryLayout<TKey, TValue>
{
    public override void Locate(StateNode parent, StateNode child, int count, PlaceFinder finder, List<object> keys)
    {
        var table = ((TableNode<TKey, TValue>)parent).Table;
        var hints = finder.HintsOf(parent);
        if (count == 1 && hints.Of(child.Facade).Entry is OrderedTable<TKey, TValue>.Entry { IsLinked: true } hint && ReferenceEquals(hint.Value, child.Facade))
        {
            keys.Add(hint.Key);
            return;
        }

        var isRenewing = hints.IsWorthRenewing(table.Count, table.Count);
        for (var entry = table.First; entry is not null; entry = entry.Next)
        {
            var isMatch = ReferenceEquals(entry.Value, child.Facade);
            if (isMatch)
            {
                keys.Add(entry.Key);
            }

            if (isMatch || isRenewing)
            {
                hints.Set(entry.Value, index: 0, entry, table.Count);
            }
        }
    }

    public override (string Segment, JsonCodec Codec) Follow(object key, ChangeRecorder recorder) => (_map.NameOf((TKey)key, recorder.KeyWriter), _map.Values);

    public override void Describe(Edit edit, ChangeRecorder recorder)
    {
        var write = (TableEdit<TKey, TValue>)edit;
        if (write.Table.ClearedFrom > 1)
        {
            recorder.AddClear(edit, _map.Values, isArray: false, isContinued: write.Table.Table.Count < write.Table.ClearedFrom - 1).Add(KeyValuePair.Create(write.Key, write.Before.Value));
            return;
        }

        if (StateNode.Of(write.After.Value) is not null)
        {
            recorder.Finder.HintsOf(edit.Node).Set(write.After.Value, index: 0, write.Entry, write.Table.Table.Count);
        }

        recorder.AddSlot(edit, _map.NameOf(write.Key, recorder.KeyWriter), Capture(write.Before), Capture(write.After));

        ChangeValue? Capture(Optional<TValue> slot) => slot.IsPresent ? recorder.Capture(slot.Value, _map.Values) : null;
    }
}
