using System.Runtime.InteropServices;

namespace StateStore.DevTools;

/// <summary>Puts the stores into an earlier or imported state, all or nothing. A store that the state lacks is left alone.</summary>
internal sealed class TimeTravel(StoreFollower stores)
{
    private readonly StoreJsonOptions _options = new() { IncludeTransient = true, Origin = stores.Origin };

    public void Load(OrderedDictionary<string, StoreImage> state)
    {
        var targets = stores.Stores.Where(store => state.ContainsKey(store.Name)).Select(store => (store.Store, Image: state[store.Name])).ToList();
        if (targets.Count == 0 && state.Count > 0)
        {
            throw new JsonException($"The state has none of the app's stores, which are: {stores.Names}.");
        }

        Action load = () =>
        {
            targets.ForEach(target => Load(target.Store, target.Image));
            targets.ForEach(target => stores.Secrets.Restore(target.Store, target.Image, stores.Origin));
        };
        targets.Select(target => target.Store.GetScope()).Distinct().Aggregate(load, (inner, scope) => () => scope.Batch(inner))();
    }

    // Leaving out what is the same lets a store travel even if one of its properties has no JSON form.
    private void Load(IStore store, StoreImage image)
    {
        var (present, wanted) = (MonitorJson.Parse(StoreImage.Take(store, stores.Secrets).Json), MonitorJson.Parse(image.Json));
        var same = present.ValueKind == JsonValueKind.Object ? present.EnumerateObject().Where(property => IsSame(property.Value, wanted.At(property.Name))) : [];
        store.LoadJson(image.Json, _options.Excluding(store, [], same.Select(property => new[] { property.Name })));
    }

    private static bool IsSame(JsonElement left, JsonElement right) =>
        left.ValueKind == right.ValueKind && JsonMarshal.GetRawUtf8Value(left).SequenceEqual(JsonMarshal.GetRawUtf8Value(right));
}
