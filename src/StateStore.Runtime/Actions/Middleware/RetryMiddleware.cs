namespace StateStore;

/// <summary>Runs a failed action again. Each attempt gets the action's full timeout. Cancellation is not retried.</summary>
public sealed class RetryMiddleware : IActionMiddleware
{
    /// <summary>How often the action runs at most, the first time included. The default is 3.</summary>
    public int MaxAttempts
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "An action needs at least one attempt.");
    } = 3;

    /// <summary>The wait before the second attempt, doubled for each later one. The default is 200 ms. A synchronous action doesn't wait.</summary>
    public TimeSpan Delay { get; init => field = NotNegative(value); } = TimeSpan.FromMilliseconds(200);

    /// <summary>The longest wait. The default is 30 seconds.</summary>
    public TimeSpan MaxDelay { get; init => field = NotNegative(value); } = TimeSpan.FromSeconds(30);

    /// <summary>Chooses the exceptions to retry. The default is all.</summary>
    public Func<Exception, bool>? When { get; init; }

    /// <inheritdoc/>
    public async ValueTask InvokeAsync(ActionContext context, ActionStep next)
    {
        var delay = Delay;
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await next(context);
                return;
            }
            catch (Exception error) when (attempt < MaxAttempts && !context.IsCancellation(error) && (When?.Invoke(error) ?? true))
            {
                delay = delay < MaxDelay ? delay : MaxDelay;
            }

            if (context.IsAsync)
            {
                await Task.Delay(delay, context.Scope.TimeProvider, context.CancellationToken);
                delay *= 2;
            }
        }
    }

    private static TimeSpan NotNegative(TimeSpan value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.Zero);
        return value;
    }
}
