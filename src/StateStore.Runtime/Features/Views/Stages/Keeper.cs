namespace StateStore;

/// <summary>An input that keeps a stage observed and up to date, but changes only when the stage fails or recovers.</summary>
internal sealed class Keeper(Stage stage) : Selector(stage.Home)
{
    public Stage Stage => stage;

    public override string Description => stage.Description;

    /// <summary>Makes it an input of the running evaluation, if there is one.</summary>
    public void Keep()
    {
        var thread = ThreadState.Current;
        if (thread.IsEvaluating && Evaluation.Of(thread).IsTracking)
        {
            thread.Retain(Home);
            _ = stage.ReadGroupings(thread) ?? Stage.ReadAsInput(this, thread);
        }
    }

    protected override void Compute()
    {
        var error = Stage.ReadAsInput(stage, ThreadState.Current);
        if (Version == 0 || error != Error)
        {
            (Version, Error) = (RunStamp, error);
        }
    }
}
