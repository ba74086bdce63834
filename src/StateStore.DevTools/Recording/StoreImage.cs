namespace StateStore.DevTools;

/// <summary>A store's JSON at one moment.</summary>
/// <param name="Json">The JSON, with secrets masked.</param>
/// <param name="Holders">Who has each set of masked secrets in it, in order. Null if the JSON came from outside.</param>
internal sealed record StoreImage(byte[] Json, SecretHolder[]? Holders)
{
    /// <summary>It never throws for what is in the state: the image then says what is wrong.</summary>
    public static StoreImage Take(StoreNode store, SecretKeeper secrets)
    {
        List<StoreNode> visited = [];
        var json = Show(store, visited.Clear, saving => store.Shape.Layout.Write(store, saving), node =>
        {
            if (node is StoreNode inner && SecretKeeper.HasSecrets(inner))
            {
                visited.Add(inner);
            }
        });
        return new(json, [.. visited.Select(secrets.HolderOf)]);
    }

    /// <summary>A call's arguments as an object, with secrets masked. Null if it has none.</summary>
    public static byte[]? ArgumentsOf(ActionContext call) => call.Definition.Parameters.Length == 0 ? null : MonitorJson.Object(writer =>
    {
        foreach (var (index, parameter) in call.Definition.Parameters.Index())
        {
            writer.WriteRaw(parameter.Name, Show(call.Node, onStart: null, saving =>
            {
                if (parameter.IsSecret)
                {
                    saving.Writer.WriteStringValue(JsonSaving.Mask);
                }
                else
                {
                    call.Node.Shape.Layout.JsonOf(parameter).Codec.WriteBoxed(call.Arguments[index], saving);
                }
            }));
        }
    });

    private static byte[] Show(StoreNode home, Action? onStart, Action<JsonSaving> write, Action<StateNode>? onVisit = null)
    {
        using var untracked = new UntrackedReads(ThreadState.Current);
        using var saving = new JsonSaving(home.Scope, StoreLabels.Display) { OnVisit = onVisit };
        try
        {
            return Operation.Read(home, saving, (saving, _) =>
            {
                onStart?.Invoke();
                return saving.WriteAfresh("show this", write).Written.ToArray();
            });
        }
        catch (Exception error)
        {
            return [(byte)'"', .. JsonEncodedText.Encode($"({DisplayText.OneLine(error.Message)})").EncodedUtf8Bytes, (byte)'"'];
        }
    }
}
