namespace StateStore;

/// <summary>
/// The seam through which features hear of writes. A recorder joins the <c>Recorders</c> of a <see cref="StateTree"/>, a list or a scope.
/// It puts what it wants to keep in a <see cref="CommitBuffer{T}"/>.
/// </summary>
internal interface IEditRecorder
{
    /// <summary>Called right after each edit, inside its transaction. It must not throw.</summary>
    void Record(Edit edit, ThreadState thread);

    /// <summary>Tells a list's recorder of each edit that is about to be rolled back, which may be one from before it joined.</summary>
    void OnUndoing(Edit edit)
    {
    }

    /// <summary>Tells a scope's recorder that some of its nodes have joined another scope. Both gates are held.</summary>
    void OnNodesMoved()
    {
    }
}

public sealed partial class StoreScope
{
    /// <summary>Those who hear of every edit in the scope, before any tree does. While there are any, no write takes the fast path.</summary>
    internal IEditRecorder[]? Recorders { get; private set; }

    internal void AddRecorder(IEditRecorder recorder)
    {
        AssertHeld();
        Recorders = [.. Recorders ?? [], recorder];
    }

    internal void RemoveRecorder(IEditRecorder recorder)
    {
        AssertHeld();
        Recorders = Array.FindAll(Recorders ?? [], other => other != recorder) is [_, ..] left ? left : null;
    }
}
