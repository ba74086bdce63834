namespace StateStore;

/// <summary>
/// A reaction that is of no use once its owner is unreachable, such as the one behind a binding event. Nothing that it depends on keeps it alive.
/// It must read only selectors and sources of its own home. It is those selectors that subscribe weakly, through <see cref="WeakEdge"/>.
/// </summary>
internal abstract class PassiveReaction(ScopeMember home) : Reaction(home)
{
    /// <summary>Runs the function as its evaluation.</summary>
    protected TResult Evaluate<TState, TResult>(ThreadState thread, TState state, Func<TState, ThreadState, TResult> read)
    {
        try
        {
            return Evaluation.Run(this, thread, state, read);
        }
        finally
        {
            // Other scopes don't hold it, so its own need not list it for disposal, which would keep it alive.
            ReadsOtherScopes = false;
        }
    }
}
