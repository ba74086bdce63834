namespace StateStore;

/// <summary>Makes middleware from functions.</summary>
public static class ActionMiddleware
{
    /// <summary>Wraps a function, for instance to insert it at a chosen place in a <see cref="MiddlewareList"/>.</summary>
    /// <param name="middleware">Calls <c>next</c> to go on, and may act before and after.</param>
    /// <param name="name">What error messages call it. The default is its source text.</param>
    public static IActionMiddleware Create(
        Func<ActionContext, ActionStep, ValueTask> middleware,
        [CallerArgumentExpression(nameof(middleware))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(middleware);
        return new FunctionMiddleware(middleware, name);
    }

    private sealed class FunctionMiddleware(Func<ActionContext, ActionStep, ValueTask> middleware, string? name) : IActionMiddleware
    {
        public ValueTask InvokeAsync(ActionContext context, ActionStep next) => middleware(context, next);

        public override string ToString() => DisplayText.Shorten(name ?? "unnamed");
    }
}
