namespace StateStore;

/// <summary>A host's view of a scope's actions. It is the outermost middleware only while it listens, so actions allocate nothing otherwise.</summary>
internal interface IActionMonitor : IActionMiddleware
{
    bool IsListening { get; }

    /// <summary>Called for each failed action, listening or not, with no gate held.</summary>
    void OnFailed(string storeName, string actionName, Exception error);
}
