namespace StateStore.Generator.Model;

internal sealed record StateModel(
    PropertyModel Property, bool IsTransient, bool IsSecret, bool HasPublicSetter, bool WarnsIfUnset, JsonPropertyModel? Json, EquatableArray<HookModel> Hooks, ConcealmentModel Concealment);
