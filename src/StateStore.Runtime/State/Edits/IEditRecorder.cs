namespace StateStore;

/// <summary>
/// The seam through which features hear of writes. A recorder joins the <c>Recorders</c> of a <see cref="StateTree"/> or a list,
/// or is a scope's <see cref="StoreScope.Recorder"/>. It puts what it wants to keep in a <see cref="CommitBuffer{T}"/>.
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
    /// <summary>Hears of every edit in the scope. While there is one, no write takes the fast path.</summary>
    internal IEditRecorder? Recorder;
}
