namespace StateStore;

internal sealed partial class SetLayout<T>
{
    public override void Locate(StateNode parent, StateNode child, int count, PlaceFinder finder, List<object> keys) =>
        keys.Add(Array.FindIndex(ItemsOf((TableNode<T, NoResult>)parent), item => ReferenceEquals(item, child.Facade)));

    public override (string Segment, JsonCodec Codec) Follow(object key, ChangeRecorder recorder) => (JsonPointer.Segment((int)key), _array.Codec);

    public override void Describe(Edit edit, ChangeRecorder recorder)
    {
        var write = (TableEdit<T, NoResult>)edit;
        if (write.Table.ClearedFrom > 1)
        {
            recorder.AddClear(edit, _array.Codec, isArray: true, isContinued: write.Table.Table.Count < write.Table.ClearedFrom - 1).Add(write.Key);
            return;
        }

        // A removed entry still knows its predecessor.
        var isAppended = write.Entry is { IsLinked: true, Next: null };
        var index = isAppended ? write.Table.Table.Count - 1 : 0;
        for (var before = isAppended ? null : write.Entry.Previous; before is not null; before = before.Previous)
        {
            index++;
        }

        var item = recorder.Capture(write.Key, _array.Codec);
        recorder.AddItem(edit, index, write.Before.IsPresent ? item : null, write.After.IsPresent ? item : null);
    }
}
