using System.Runtime.CompilerServices;

namespace StateStore.DevTools;

/// <summary>
/// Keeps secrets with their rows during time travel. A load leaves secrets alone, but it builds a removed row anew,
/// and may reuse one row's object for another.
/// </summary>
internal sealed class SecretKeeper
{
    private readonly ConditionalWeakTable<StoreNode, SecretHolder> _holders = [];

    public static bool HasSecrets(StoreNode store) => Array.Exists(store.Shape.Layout.Properties, property => property.IsSecret);

    public SecretHolder HolderOf(StoreNode store)
    {
        if (!_holders.TryGetValue(store, out var holder) || holder.Node != store)
        {
            _holders.AddOrUpdate(store, holder = new(store));
        }

        return holder;
    }

    /// <summary>Gives each place the newest secrets of the row that the image has there. Call it in the transaction that loaded the image.</summary>
    public void Restore(StoreNode store, StoreImage image, StoreJsonOptions options)
    {
        // Unless the JSON is the same, nothing says which place is which.
        if (image.Holders is not [_, ..] wanted || StoreImage.Take(store, this) is not { Holders: { } present } loaded || !loaded.Json.AsSpan().SequenceEqual(image.Json))
        {
            return;
        }

        var moves = (
            from pair in present.Zip(wanted).DistinctBy(pair => pair.First)
            where pair.First != pair.Second && pair.First.Shape == pair.Second.Shape
            select (Node: pair.First.Node!, Leaving: pair.First, LeavingSecrets: SecretsOf(pair.First), Arriving: pair.Second, Secrets: SecretsOf(pair.Second))).ToList();
        JsonLoading.Run(store, [], options, "restore secrets", (_, loading) => moves.ForEach(move =>
        {
            loading.Reach(move.Node);
            foreach (var (property, value) in PropertiesOf(move.Node).Zip(move.Secrets))
            {
                property.Put(move.Node, value, loading);
            }
        }));

        moves.ForEach(move => (move.Leaving.Node, move.Leaving.Kept) = (null, move.LeavingSecrets));
        foreach (var move in moves)
        {
            (move.Arriving.Node, move.Arriving.Kept) = (move.Node, []);
            _holders.AddOrUpdate(move.Node, move.Arriving);
        }
    }

    private static IEnumerable<StateJson> PropertiesOf(StoreNode store) => store.Shape.Layout.Properties.Where(property => property.IsSecret);

    private static object?[] SecretsOf(SecretHolder holder) =>
        holder.Node is { } store ? [.. PropertiesOf(store).Select(property => property.SlotIn(store).Value)] : holder.Kept;
}
