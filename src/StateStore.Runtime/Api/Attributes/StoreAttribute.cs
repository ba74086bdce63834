namespace StateStore;

/// <summary>Makes a partial class a store: its partial properties become tracked, transactional state.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StoreAttribute : Attribute
{
    /// <summary>The store's name in the registry, logs and error messages. The default is the class name.</summary>
    public string? Name { get; set; }

    /// <summary>Another name for the generated <c>Actions</c> property.</summary>
    public string? ActionsName { get; set; }

    /// <summary>Another name for the generated <c>ActionStatus</c> property.</summary>
    public string? ActionStatusName { get; set; }

    /// <summary>Another name for the generated <c>Commands</c> property.</summary>
    public string? CommandsName { get; set; }

    /// <summary>
    /// Whether the store, and those that derive from it, check their DataAnnotations attributes and <c>[Validates]</c> methods.
    /// It gets a <c>Validation</c> property and implements <see cref="INotifyDataErrorInfo"/>. This needs the StateStore.Forms package.
    /// </summary>
    public bool Validate { get; set; }

    /// <summary>Another name for the generated <c>Validation</c> property.</summary>
    public string? ValidationName { get; set; }
}
