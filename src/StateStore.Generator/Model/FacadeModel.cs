namespace StateStore.Generator.Model;

/// <summary>A generated property, such as <c>Actions</c>, and its nested class, which has a member per action.</summary>
/// <remarks><c>TakenName</c> is the name the property should have had, when a collision forced a hidden one on it.</remarks>
internal sealed record FacadeModel(FacadeKind Kind, string PropertyName, string TypeName, InheritedFacade? Base, string? TakenName)
{
    // Most apps never read Commands, so the runtime keeps it for those that do.
    public bool HasField => Base is null && Kind != FacadeKind.Commands;

    public bool HasFactory(bool isStoreSealed) => Base is not null || !isStoreSealed;
}

/// <summary>The same facade on the nearest base store that has one.</summary>
/// <remarks><c>IsForbidden</c>: only obsolete code may name that store.</remarks>
internal sealed record InheritedFacade(string Store, string PropertyName, string Type, bool IsForbidden);

internal sealed record FacadeKind(string DefaultName)
{
    public static FacadeKind Actions { get; } = new("Actions");

    public static FacadeKind ActionStatus { get; } = new("ActionStatus");

    public static FacadeKind Commands { get; } = new("Commands");

    /// <summary>In the order in which they claim their names.</summary>
    public static IReadOnlyList<FacadeKind> All { get; } = [Actions, ActionStatus, Commands];

    /// <summary>The <c>[Store]</c> option that renames the property.</summary>
    public string RenameOption => DefaultName + "Name";

    public string FieldName => "__lazy" + DefaultName;

    /// <summary>The virtual method that creates the facade. Stores in other assemblies find the facade by it.</summary>
    public string FactoryName => "__Create" + DefaultName;
}
