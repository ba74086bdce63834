using System.Runtime.CompilerServices;

namespace StateStore.DevTools;

/// <summary>
/// Keeps secrets with their rows during time travel. A load leaves secrets alone, but it builds a removed row anew,
/// and may reuse one row's object for another.
/// </summary>
internal sealed class SecretKeeper
{
    private readonly ConditionalWeakTable<IStore, SecretHolder> _holders = [];

    public SecretHolder HolderOf(IStore store)
    {
        if (!_holders.TryGetValue(store, out var holder) || !ReferenceEquals(holder.Store, store))
        {
            _holders.AddOrUpdate(store, holder = new(store));
        }

        return holder;
    }

    /// <summary>Gives each place the newest secrets of the row that the image has there. Call it in the transaction that loaded the image.</summary>
    public void Restore(IStore store, StoreImage image, ChangeOrigin origin)
    {
        // Unless the JSON is the same, nothing says which place is which.
        if (image.Holders is not [_, ..] wanted || StoreImage.Take(store, this) is not { Holders: { } present } loaded || !loaded.Json.AsSpan().SequenceEqual(image.Json))
        {
            return;
        }

        var moves = (
            from pair in present.Zip(wanted).DistinctBy(pair => pair.First)
            where pair.First != pair.Second && pair.First.Shape == pair.Second.Shape
            select (Store: pair.First.Store!, Leaving: pair.First, LeavingSecrets: SecretsOf(pair.First), Arriving: pair.Second, Secrets: SecretsOf(pair.Second))).ToList();
        store.GetScope().Batch(origin, () => moves.ForEach(move =>
            Array.ForEach(move.Secrets, secret => ((StateProperty)secret.Key).WriteBoxed((IGeneratedStore)move.Store, secret.Value))));

        moves.ForEach(move => (move.Leaving.Store, move.Leaving.Kept) = (null, move.LeavingSecrets));
        foreach (var move in moves)
        {
            (move.Arriving.Store, move.Arriving.Kept) = (move.Store, []);
            _holders.AddOrUpdate(move.Store, move.Arriving);
        }
    }

    private static StatePart[] SecretsOf(SecretHolder holder) => StatePart.Of(holder.Store) is { } parts ? Array.FindAll(parts, part => part.IsSecret) : holder.Kept;
}
