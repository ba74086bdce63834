namespace StateStore;

// How each kind of node finds a child in itself and words an edit of itself.
internal abstract partial class NodeLayout
{
    /// <summary>Adds the properties, keys or indexes under which JSON has the child.</summary>
    /// <param name="parent">A node of this layout.</param>
    /// <param name="child">A node it holds.</param>
    /// <param name="count">In how many places it does.</param>
    /// <param name="finder">Has the hints.</param>
    /// <param name="keys">Gets the result.</param>
    public abstract void Locate(StateNode parent, StateNode child, int count, PlaceFinder finder, List<object> keys);

    /// <summary>The segment of a path for one of those, and the codec of what is there.</summary>
    public abstract (string Segment, JsonCodec Codec) Follow(object key, ChangeRecorder recorder);

    /// <summary>Gives the recorder the parts of an edit that has just been made.</summary>
    public abstract void Describe(Edit edit, ChangeRecorder recorder);
}
