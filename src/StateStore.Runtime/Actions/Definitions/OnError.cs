namespace StateStore;

/// <summary>What happens to an action's writes when it throws.</summary>
public enum OnError
{
    /// <summary><see cref="Rollback"/> for a synchronous action, <see cref="Keep"/> for an async one.</summary>
    Default,

    /// <summary>The writes made before the exception stay.</summary>
    Keep,

    /// <summary>The writes are undone. An async action undoes those that nobody has overwritten since.</summary>
    Rollback,
}
