namespace StateStore;

/// <summary>How tools look at stores.</summary>
internal static class Inspection
{
    /// <summary>All the state but the secrets, whether or not it could be loaded back.</summary>
    public static StoreJsonOptions Display { get; } = new() { IsForDisplay = true, IncludeTransient = true, MaskSecrets = true };

    /// <summary>Each store under a name of its own. A second with the same name and key gets a number.</summary>
    public static OrderedDictionary<string, IStore> Label(IEnumerable<StoreEntry> entries)
    {
        OrderedDictionary<string, IStore> stores = [];
        foreach (var entry in entries.DistinctBy(entry => StoreNode.Of(entry.Store)))
        {
            for (var number = 1; !stores.TryAdd(number == 1 ? entry.ToString() : $"{entry} #{number}", entry.Store); number++)
            {
            }
        }

        return stores;
    }

    /// <summary>A store as <see cref="Display"/> has it. The list gets the stores in it that have secrets, in order.</summary>
    public static byte[] JsonOf(IStore store, List<IStore> withSecrets) => JsonSaving.ToUtf8(store, Display, "show this", saving =>
    {
        withSecrets.Clear();
        saving.OnVisit = node => withSecrets.AddRange(node is StoreNode inner && Array.Exists(inner.Shape.Layout.Properties, property => property.IsSecret) ? [inner.Store] : []);
        saving.WriteStore(store);
    });

    public static byte[] JsonOf(ActionContext call, int argument) => JsonSaving.ToUtf8(call.Store, Display, "show this", saving =>
        call.Node.Shape.Layout.JsonOf(call.Definition.Parameters[argument]).Codec.WriteBoxed(call.Arguments[argument], saving));

    /// <summary>The state property that the function reads last and returns, or null.</summary>
    public static (IGeneratedStore Store, StateProperty Property)? PropertyReadBy<T>(StoreScope scope, Func<T> read)
    {
        using var probe = new Probe(scope.Home);
        var value = probe.Read(read);
        return probe.LastInput?.Source is PropertySource<T> { Home: StoreNode node } source && StateEquality.AreEqual(source.Property.FieldOf(node.Store), value)
            ? (node.Store, source.Property)
            : null;
    }
}
