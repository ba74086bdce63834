namespace StateStore;

/// <summary>Writes stores as JSON in the middle of a transaction, before they change any further. It never throws: the write has been made.</summary>
internal sealed class ValueCapture(StoreScope scope, Action<StateNode> onVisit) : IDisposable
{
    private static readonly StoreJsonOptions Saved = new() { IsForDisplay = true };
    private static readonly StoreJsonOptions Whole = Saved with { IncludeTransient = true };

    private readonly JsonSaving _saved = new(scope, Saved) { OnVisit = onVisit };
    private readonly JsonSaving _whole = new(scope, Whole) { OnVisit = onVisit };

    public ChangeValue Capture(object? value, JsonCodec codec)
    {
        var saved = Write(value, codec, _saved);
        return new(value, codec) { Captured = (saved, _saved.MetTransient ? Write(value, codec, _whole) : saved) };
    }

    public void Dispose()
    {
        _saved.Dispose();
        _whole.Dispose();
    }

    private static CapturedJson Write(object? value, JsonCodec codec, JsonSaving saving)
    {
        try
        {
            saving.Reset();
            codec.WriteBoxed(value, saving);
            return new(saving.Written.ToArray(), saving.FirstFlaw);
        }
        catch (Exception error)
        {
            return new("\"(can't be shown)\""u8.ToArray(), error);
        }
    }
}
