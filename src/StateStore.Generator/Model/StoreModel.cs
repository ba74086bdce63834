namespace StateStore.Generator.Model;

/// <summary>Everything the generated half of one store depends on. Types in models are fully qualified C# text.</summary>
internal sealed record StoreModel
{
    public required string FileName { get; init; }

    public required string? Namespace { get; init; }

    /// <summary>The partial declarations around the store, outermost first.</summary>
    public required EquatableArray<string> Containers { get; init; }

    public required string Declaration { get; init; }

    public required string Type { get; init; }

    /// <summary>The name in the registry, logs and error messages.</summary>
    public required string Name { get; init; }

    public required bool IsSealed { get; init; }

    /// <summary>Whether the shape names something that only obsolete code may.</summary>
    public required bool IsShapeObsolete { get; init; }

    /// <summary>The nearest base class that is a store.</summary>
    public required string? BaseStore { get; init; }

    public required EquatableArray<string> BaseTypeArgumentCodecs { get; init; }

    public required PropertyChangedModel PropertyChanged { get; init; }

    public required EquatableArray<StateModel> State { get; init; }

    public required EquatableArray<PropertyModel> InvalidProperties { get; init; }

    public required EquatableArray<SelectorModel> Selectors { get; init; }

    public required EquatableArray<ComputedModel> Computed { get; init; }

    public required ResetModel Reset { get; init; }

    public required EquatableArray<EventFieldModel> Events { get; init; }

    public required ValidationModel? Validation { get; init; }

    public required EquatableArray<ActionModel> Actions { get; init; }

    public required EquatableArray<MiddlewareModel> Middleware { get; init; }

    public required FacadeModel? Dispatcher { get; init; }

    public required FacadeModel? Status { get; init; }

    public required FacadeModel? Commands { get; init; }
}
