namespace StateStore;

/// <summary>The rest of the pipeline: the inner middleware, and then the action.</summary>
public delegate ValueTask ActionStep(ActionContext context);

/// <summary>Code that runs around actions, synchronous and async alike.</summary>
public interface IActionMiddleware
{
    /// <summary>
    /// Awaits <paramref name="next"/> to run the action: never to veto it, or again to retry it.
    /// Around a synchronous action it must not suspend before that, and what it awaits afterwards goes on in the background.
    /// </summary>
    [SuppressMessage("Naming", "CA1716", Justification = "Every .NET pipeline calls it next.")]
    ValueTask InvokeAsync(ActionContext context, ActionStep next);
}
