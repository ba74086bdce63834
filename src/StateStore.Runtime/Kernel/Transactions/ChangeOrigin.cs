namespace StateStore;

/// <summary>
/// Says where the writes of a load came from. Set it as <see cref="StoreJsonOptions.Origin"/>, and each change that results
/// carries this very object, so a component knows its own load by reference.
/// </summary>
/// <param name="name">What to call it in a list of actions.</param>
internal sealed class ChangeOrigin(string name)
{
    public string Name => name;

    /// <summary>Whether persistence should save these writes.</summary>
    public bool IsSaved { get; init; } = true;

    /// <summary>Whether they are a step of history. If not, history starts afresh, since its steps no longer fit the state.</summary>
    public bool IsUndoable { get; init; } = true;
}

internal sealed partial class ThreadState
{
    /// <summary>The origin of the writes this thread is making. It is null again before any listener runs.</summary>
    public ChangeOrigin? Origin;
}
