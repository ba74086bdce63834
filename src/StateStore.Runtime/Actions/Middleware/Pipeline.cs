namespace StateStore;

/// <summary>Where one call is in its pipeline.</summary>
internal struct PipelineState
{
    public IActionMiddleware[] Middleware;

    /// <summary>For a synchronous action, the thread whose caller is waiting. Zero once it has returned.</summary>
    public int CallingThread;

    /// <summary>The furthest step entered. The step after the last middleware is the action.</summary>
    public int Furthest;

    /// <summary>The position, counted from one, of a middleware that kept a synchronous action waiting.</summary>
    public int SuspendedAt;
}

/// <summary>Takes a call through the middleware of its scopes, store, class and method, and then to the action.</summary>
internal static class Pipeline
{
    // A step finds its middleware in the context, so one delegate for each position serves every pipeline.
    private static ActionStep[] s_steps = [];

    public static ValueTask Start(ActionContext call)
    {
        var middleware = call.Pipeline.Middleware = Collect(call);
        if (s_steps.Length <= middleware.Length)
        {
            AddSteps(middleware.Length + 1);
        }

        return Invoke(call, 0);
    }

    private static ValueTask Invoke(ActionContext call, int position)
    {
        ref var state = ref call.Pipeline;
        var isSync = call.Run is null;
        if (isSync && position > 0 && state.CallingThread != Environment.CurrentManagedThreadId)
        {
            return SyncPipeline.RefuseLateStep(call, position);
        }

        state.Furthest = Math.Max(state.Furthest, position);
        if (position == state.Middleware.Length)
        {
            call.NoteAttempt(error: null);
            return call.RunAction();
        }

        var task = state.Middleware[position].InvokeAsync(call, s_steps[position + 1]);
        if (isSync && !task.IsCompleted && state.Furthest == position)
        {
            state.SuspendedAt = position + 1;
        }

        return task;
    }

    private static IActionMiddleware[] Collect(ActionContext call)
    {
        var node = call.Node;
        var all = node.ExtrasIfAny?.ActionHooks?.Middleware.Items ?? [];
        for (var scope = node.Scope; scope is not null; scope = scope.Parent)
        {
            all = Concat(scope.HooksIfAny?.ActiveMiddleware ?? [], all);
        }

        var hasDeclared = call.Definition.Middleware.Length > 0 || node.Shape.Middleware.Length > 0;
        return hasDeclared ? Concat(all, StoreActionHooks.Of(node).DeclaredFor(call.Definition)) : all;
    }

    private static IActionMiddleware[] Concat(IActionMiddleware[] outer, IActionMiddleware[] inner) =>
        outer.Length == 0 ? inner : inner.Length == 0 ? outer : [.. outer, .. inner];

    private static void AddSteps(int count)
    {
        var steps = new ActionStep[count * 2];
        for (var i = 0; i < steps.Length; i++)
        {
            var position = i;
            steps[i] = call => Invoke(call, position);
        }

        for (var known = s_steps; known.Length < steps.Length; known = s_steps)
        {
            Interlocked.CompareExchange(ref s_steps, steps, known);
        }
    }
}
