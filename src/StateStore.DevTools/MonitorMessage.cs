namespace StateStore.DevTools;

/// <summary>What a transport has to pass on.</summary>
internal abstract record MonitorMessage
{
    /// <summary>The history starts afresh from this state.</summary>
    public sealed record Init(TimelineEntry Content) : MonitorMessage;

    public sealed record Entry(TimelineEntry Content) : MonitorMessage;

    public sealed record Paused(bool IsPaused) : MonitorMessage;

    public sealed record Error(string Text) : MonitorMessage;
}
