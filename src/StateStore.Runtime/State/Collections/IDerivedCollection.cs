namespace StateStore;

/// <summary>Items that are computed from tracked collections, and change while this object stays the same.</summary>
internal interface IDerivedCollection
{
    /// <summary>Makes the running evaluation depend on which items there are, without going through them.</summary>
    void Track();

    /// <summary>The same, and on everything inside the items.</summary>
    /// <param name="inputs">Gets the sources that this took.</param>
    void TrackDeep(List<(Source Source, long Version)> inputs);
}
