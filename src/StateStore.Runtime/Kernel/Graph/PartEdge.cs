namespace StateStore;

/// <summary>An edge that tells its observer which of its parts a mark is for, so that one observer can stand for many functions.</summary>
internal sealed class PartEdge : Edge
{
    public PartEdge(Source source, Observer observer, int part)
        : base(source, observer) => (Part, IsIndirect) = (part, true);

    public int Part { get; }

    public override Observer Follow(ThreadState thread)
    {
        Observer.OnPartMarked(Part, thread);
        return Observer;
    }
}
