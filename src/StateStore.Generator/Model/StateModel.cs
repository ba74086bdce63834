namespace StateStore.Generator.Model;

internal sealed record StateModel(
    PropertyModel Property, bool IsTransient, bool IsSecret, bool HasPublicSetter, bool WarnsIfUnset, JsonPropertyModel? Json, EquatableArray<HookModel> Hooks, ConcealmentModel Concealment)
{
    /// <summary>Whether another member has its name. The compiler reports that, and code that named it would repeat the error.</summary>
    public bool IsAmbiguous { get; init; }
}
