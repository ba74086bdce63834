namespace StateStore;

internal sealed partial class StoreLayout
{
    public override void Locate(StateNode parent, StateNode child, int count, PlaceFinder finder, List<object> keys)
    {
        foreach (var property in Properties)
        {
            if (property.IsWritten && property.State.ChildOf(((StoreNode)parent).Store) == child)
            {
                keys.Add(property);
            }
        }
    }

    public override (string Segment, JsonCodec Codec) Follow(object key, ChangeRecorder recorder) => (((StateJson)key).Name, ((StateJson)key).Codec);

    public override void Describe(Edit edit, ChangeRecorder recorder)
    {
        foreach (var property in Properties)
        {
            if (property.IsWritten && property.TryDescribe(edit, recorder))
            {
                return;
            }
        }
    }
}

internal abstract partial class StateJson
{
    /// <returns>False if the edit is of another property.</returns>
    public abstract bool TryDescribe(Edit edit, ChangeRecorder recorder);
}

internal sealed partial class StateJson<T>
{
    public override bool TryDescribe(Edit edit, ChangeRecorder recorder)
    {
        if (edit is not PropertyEdit<T> write || write.Property.Index != _state.Index)
        {
            return false;
        }

        if (!IsOmitted(write.OldValue) || !IsOmitted(write.NewValue))
        {
            recorder.AddSlot(edit, Name, Capture(write.OldValue), Capture(write.NewValue), IsTransient);
        }

        return true;

        ChangeValue? Capture(T value) => IsOmitted(value) ? null : recorder.Capture(value, _codec);
    }
}
