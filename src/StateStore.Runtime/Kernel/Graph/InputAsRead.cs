namespace StateStore;

/// <summary>What an edge said at one time, to put it back after a rollback.</summary>
internal readonly struct InputAsRead(Edge edge)
{
    public Source Source { get; } = edge.Source;

    public long Version { get; } = edge.Version;
}
