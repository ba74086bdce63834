namespace StateStore;

/// <summary>One of the three tracked collections.</summary>
internal interface ITrackedCollection
{
    StateNode Node { get; }
}
