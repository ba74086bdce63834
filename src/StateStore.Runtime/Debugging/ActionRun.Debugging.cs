namespace StateStore;

internal sealed partial class ActionRun
{
    /// <summary>Whether a queued call's turn has come, and the news is still on its way through the thread pool.</summary>
    public bool IsAboutToStart => _turn is { Task.IsCompleted: true } && !_isDebouncing && Call.Pipeline.Middleware is null;
}
