namespace StateStore.DevTools;

/// <summary>An entry of the history.</summary>
/// <param name="Action">The action as JSON.</param>
/// <param name="Timestamp">When it happened, in Unix milliseconds.</param>
/// <param name="State">Each store after it. Entries share the images of stores that did not change.</param>
internal sealed record TimelineEntry(byte[] Action, long Timestamp, OrderedDictionary<string, StoreImage> State)
{
    public byte[] StateJson() => MonitorJson.Object(writer =>
    {
        foreach (var (name, image) in State)
        {
            writer.WriteRaw(name, image.Json);
        }
    });
}
