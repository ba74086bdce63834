namespace StateStore;

/// <summary>
/// Gives an action's exception to a callback instead of the caller. The action's status and listeners still show the failure.
/// Cancellation passes through.
/// </summary>
public sealed class ErrorHandlerMiddleware : IActionMiddleware
{
    private readonly Action<Exception, ActionContext> _onError;

    /// <summary>Creates the middleware.</summary>
    /// <param name="onError">Runs after any rollback, so what it writes stays. It can set the context's result, or throw.</param>
    public ErrorHandlerMiddleware(Action<Exception, ActionContext> onError)
    {
        ArgumentNullException.ThrowIfNull(onError);
        _onError = onError;
    }

    /// <summary>Chooses the exceptions to handle. The default is all.</summary>
    public Func<Exception, bool>? When { get; init; }

    /// <inheritdoc/>
    public async ValueTask InvokeAsync(ActionContext context, ActionStep next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.IsCancellation(error) && (When?.Invoke(error) ?? true))
        {
            context.Error = error;
            _onError(error, context);
        }
    }
}
