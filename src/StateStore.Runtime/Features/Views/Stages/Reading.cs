namespace StateStore;

/// <summary>One fact about a stage, such as its count. Its readers are spared the changes that leave that fact as it is.</summary>
internal sealed class Reading<T>(Stage stage, Func<Stage, T> read) : Selector<T>(stage.Home, SameValue<T>.Comparer)
{
    public override string Description => stage.Description;

    protected override void Compute()
    {
        Stage.ReadAsInput(stage, ThreadState.Current)?.Throw();
        Keep(read(stage));
    }
}
