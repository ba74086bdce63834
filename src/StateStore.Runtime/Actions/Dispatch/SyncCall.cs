namespace StateStore;

/// <summary>A call of a synchronous action that middleware or listeners have to see.</summary>
internal sealed class SyncCall<TArguments, TResult>(StoreNode node, SyncAction<TArguments, TResult> action)
    : ActionCall<TArguments, TResult>(node, action)
    where TArguments : struct
{
    [StackTraceHidden]
    public TResult Dispatch()
    {
        SyncPipeline.Entry!(this);
        return Value;
    }

    internal override ValueTask<object?> DispatchAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        SyncPipeline.Run(this);
        return new(BoxedResult);
    }

    [StackTraceHidden]
    internal override ValueTask RunAction()
    {
        try
        {
            Value = Unsafe.As<SyncAction<TArguments, TResult>>(Definition).Execute(Node, Values);
            return default;
        }
        catch (Exception error)
        {
            Error = error;
            return ValueTask.FromException(error);
        }
    }
}
