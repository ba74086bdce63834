namespace StateStore.DevTools;

/// <summary>Reads the file that a monitor exports, which Redux calls the lifted state.</summary>
internal static class ExportedHistory
{
    /// <returns>The newest entries. There is at least one.</returns>
    public static List<TimelineEntry> Read(JsonElement file, int maxCount)
    {
        if (file.At("computedStates") is not { ValueKind: JsonValueKind.Array } states || states.GetArrayLength() == 0
            || file.At("stagedActionIds") is not { ValueKind: JsonValueKind.Array } ids || ids.GetArrayLength() != states.GetArrayLength())
        {
            throw new JsonException("This is not a history exported from Redux DevTools: it needs computedStates, and as many stagedActionIds.");
        }

        return [.. states.EnumerateArray().Zip(ids.EnumerateArray()).TakeLast(maxCount).Select(pair =>
        {
            var entry = file.At("actionsById").At(pair.Second.ToString());
            var action = entry.At("action").At("type").AsText() is null ? """{"type":"Imported"}"""u8.ToArray() : Strict(entry.At("action"));
            return new TimelineEntry(action, entry.At("timestamp").AsNumber() ?? 0, ReadState(pair.First.At("state")));
        })];
    }

    public static OrderedDictionary<string, StoreImage> ReadState(JsonElement state) => state.ValueKind == JsonValueKind.Object
        ? new(state.EnumerateObject().Select(store => KeyValuePair.Create(store.Name, new StoreImage(Strict(store.Value), Holders: null))))
        : throw new JsonException("A state must be an object with a property for each store.");

    // It goes back to the monitor, which reads no comments or trailing commas.
    private static byte[] Strict(JsonElement value) => MonitorJson.Write(value.WriteTo);
}
