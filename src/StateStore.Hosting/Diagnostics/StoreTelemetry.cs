namespace StateStore.Hosting;

/// <summary>Where to find the traces, metrics and logs of a container's stores.</summary>
public static class StoreTelemetry
{
    /// <summary>The name of the activity source, the meter and the log category.</summary>
    public const string Name = "StateStore";
}
