namespace StateStore.Generator.Model;

internal sealed record StateModel(
    PropertyModel Property, bool IsTransient, bool IsSecret, bool HasPublicSetter, bool WarnsIfUnset, JsonPropertyModel? Json, EquatableArray<HookModel> Hooks, ConcealmentModel Concealment)
{
    /// <summary>Whether another member has its name. The compiler reports that, and code that named it would repeat the error.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>Whether the stores in it belong elsewhere.</summary>
    public bool IsReference { get; init; }

    public EditReport EditReport { get; init; }

    /// <summary>Whether it has a validation attribute whose reflection generated code stands in for.</summary>
    public bool ReplacesReflection { get; init; }

    public bool HasHooks => Hooks.Count > 0 || EditReport != EditReport.None;
}
