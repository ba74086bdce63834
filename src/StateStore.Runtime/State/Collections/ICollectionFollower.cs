namespace StateStore;

/// <summary>Keeps something in step with a collection. Unlike an <see cref="IEditRecorder"/>, it knows nothing of transactions.</summary>
internal interface ICollectionFollower
{
    /// <summary>Called with the gate held. It must run no user code.</summary>
    /// <param name="change">A list's <see cref="ListEdit{T}"/>, or the entry of a table that changed.</param>
    void OnChanged(object change);
}
