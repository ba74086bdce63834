namespace StateStore;

/// <summary>Marks, among the edits of a transaction, that a node has been reset: no earlier edit of it may be taken back any more. It changes nothing itself.</summary>
internal sealed class FreshStart(StateNode node) : Edit(node)
{
    public override object Target => this;

    public override void Revert(ThreadState thread)
    {
    }

    public override bool TakesBack(Edit earlier) => false;

    public override void CollectNodes(List<StateNode> nodes, bool added)
    {
    }

    protected override void CondenseWith(List<Edit> all, List<Edit> result) => result.Add(this);
}

internal sealed partial class StoreExtras
{
    /// <summary>Told of each reset of the store, inside its transaction.</summary>
    public Action<FreshStart>? Resetting;
}
