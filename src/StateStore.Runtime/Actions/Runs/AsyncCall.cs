namespace StateStore;

/// <summary>A call of an async action. The caller gets a task of its own, which ends only after the listeners have run.</summary>
internal sealed class AsyncCall<TArguments, TResult>(StoreNode node, AsyncAction<TArguments, TResult> action)
    : ActionCall<TArguments, TResult>(node, action), IAsyncCall
    where TArguments : struct
{
    private readonly TaskCompletionSource<TResult> _completion = new();

    Task IAsyncCall.Task => _completion.Task;

    public Task<TResult> Dispatch(CancellationToken cancellationToken)
    {
        var task = new ActionRun(this).Dispatch(cancellationToken);
        return task == _completion.Task ? _completion.Task : task as Task<TResult> ?? FollowOtherOverload(task);
    }

    [StackTraceHidden]
    Task IAsyncCall.InvokeMethod(CancellationToken cancellationToken) =>
        Unsafe.As<AsyncAction<TArguments, TResult>>(Definition).Body(Store, Values, cancellationToken);

    void IAsyncCall.TakeResult(Task succeeded)
    {
        if (HasResult)
        {
            Value = ((Task<TResult>)succeeded).Result;
        }
    }

    void IAsyncCall.Succeed() => _completion.TrySetResult(Value);

    void IAsyncCall.Fail(IEnumerable<Exception> errors) => _completion.TrySetException(errors);

    void IAsyncCall.Cancel(CancellationToken cancellationToken) => _completion.TrySetCanceled(cancellationToken);

    internal override async ValueTask<object?> DispatchAsync(CancellationToken cancellationToken)
    {
        Value = await Dispatch(cancellationToken).ConfigureAwait(false);
        return BoxedResult;
    }

    internal override ValueTask RunAction() => new(Run!.StartAttemptAsync());

    // A dropped call got a task with another type of result, or was refused. It has no result of its own to give.
    private Task<TResult> FollowOtherOverload(Task other)
    {
        other.ConfigureAwait(false).GetAwaiter().UnsafeOnCompleted(() =>
            _ = other.Exception is { } error ? _completion.TrySetException(error.InnerExceptions)
                : other.IsCanceled || HasResult ? _completion.TrySetCanceled()
                : _completion.TrySetResult(default!));
        return _completion.Task;
    }
}
