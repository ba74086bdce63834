namespace StateStore.Forms;

/// <summary>A store or collection of the original, its copy, and what both held when the copy was filled.</summary>
internal sealed class Link(Owned place, object copy)
{
    /// <summary>Where it was in the original then.</summary>
    public Owned Place => place;

    public object Original => place.Holder;

    public object Copy => copy;

    public StateKind Kind { get; } = StateParts.KindOf(copy);

    /// <summary>Its parts then, with copies in place of originals. All comparing and merging is done in those terms.</summary>
    public StatePart[] Start { get; set; } = [];
}
