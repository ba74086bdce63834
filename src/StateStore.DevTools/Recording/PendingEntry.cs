namespace StateStore.DevTools;

/// <summary>One transaction, or one event of an action, on its way into the history.</summary>
internal sealed class PendingEntry
{
    private const int MaxListedCalls = 50;

    private readonly List<Heading> _calls = [];
    private int _callCount;

    public long Timestamp { get; } = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    /// <summary>The action that opened the transaction.</summary>
    public Heading? Action { get; set; }

    /// <summary>What to call it if no action did.</summary>
    public Heading? Write { get; set; }

    /// <summary>The stores it changed. One that is no longer shown has no image.</summary>
    public Dictionary<string, StoreImage?> Images { get; } = [];

    /// <summary>If set, it is no entry but starts the history afresh: from these entries, or if there are none from the present state.</summary>
    public IReadOnlyList<TimelineEntry>? Restart { get; init; }

    public bool IsHidden { get; set; }

    public bool IsComplete { get; set; }

    /// <summary>Whether it is worth an entry even if it changed nothing.</summary>
    public bool HasActions => Action is not null || _calls.Count > 0;

    /// <summary>A batch goes by the first action in it.</summary>
    public Heading? Heading => Action ?? (_calls.Count == 0 ? Write : new(_calls[0].Name, "batch"));

    /// <summary>Notes an action that ran inside the transaction.</summary>
    public void AddCall(Heading call)
    {
        if (++_callCount <= MaxListedCalls)
        {
            _calls.Add(call);
        }
    }

    public byte[] ActionJson() => MonitorJson.Object(writer =>
    {
        Heading!.Write(writer);
        if (_calls.Count > 0)
        {
            writer.WriteStartArray("calls");
            _calls.ForEach(call => writer.WriteRawValue(MonitorJson.Object(call.Write), skipInputValidation: true));
            if (_callCount > _calls.Count)
            {
                writer.WriteStringValue($"and {_callCount - _calls.Count} more");
            }

            writer.WriteEndArray();
        }
    });
}
