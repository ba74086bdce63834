namespace StateStore.DevTools;

/// <summary>A store's JSON at one moment.</summary>
/// <param name="Json">The JSON, with secrets masked.</param>
/// <param name="Holders">Who has each set of masked secrets in it, in order. Null if the JSON came from outside.</param>
internal sealed record StoreImage(byte[] Json, SecretHolder[]? Holders)
{
    /// <summary>It never throws for what is in the state: the image then says what is wrong.</summary>
    public static StoreImage Take(IStore store, SecretKeeper secrets)
    {
        List<IStore> withSecrets = [];
        return new(Show(() => Inspection.JsonOf(store, withSecrets)), [.. withSecrets.Select(secrets.HolderOf)]);
    }

    /// <summary>A call's arguments as an object, with secrets masked. Null if it has none.</summary>
    public static byte[]? ArgumentsOf(ActionContext call) => call.Arguments.Count == 0 ? null : MonitorJson.Object(writer =>
    {
        foreach (var index in Enumerable.Range(0, call.Arguments.Count))
        {
            writer.WriteRaw(call.Arguments.NameAt(index), call.Arguments.IsSecret(index) ? Quoted(DisplayText.Mask) : Show(() => Inspection.JsonOf(call, index)));
        }
    });

    private static byte[] Show(Func<byte[]> write)
    {
        try
        {
            return write();
        }
        catch (Exception error)
        {
            return Quoted($"({DisplayText.OneLine(error.Message)})");
        }
    }

    private static byte[] Quoted(string text) => [(byte)'"', .. JsonEncodedText.Encode(text).EncodedUtf8Bytes, (byte)'"'];
}
