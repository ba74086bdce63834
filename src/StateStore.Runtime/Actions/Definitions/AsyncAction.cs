namespace StateStore.CompilerServices;

/// <summary>An async action. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class AsyncAction : ActionDefinition
{
    /// <summary>Whether a discarded write of it has been printed for want of a listener. Once is enough.</summary>
    internal bool HasPrintedDiscard;

    private protected AsyncAction(string name, ActionParameter[] parameters)
        : base(name, parameters)
    {
    }

    /// <inheritdoc cref="ActionAttribute.Concurrency"/>
    public Concurrency Concurrency { get; init; }

    /// <inheritdoc cref="ActionAttribute.DebounceMs"/>
    public int DebounceMs { get; init; }

    /// <inheritdoc cref="ActionAttribute.TimeoutMs"/>
    public int TimeoutMs { get; init; }

    internal bool IsOptimistic => OnError == OnError.Rollback;

    /// <summary>Whether a call waits for an earlier run.</summary>
    internal bool IsExclusive => Concurrency is Concurrency.Queue or Concurrency.Drop;
}

/// <inheritdoc/>
/// <typeparam name="TArguments">A tuple of the arguments, without the cancellation token.</typeparam>
/// <typeparam name="TResult">The task's result, or <see cref="NoResult"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AsyncAction<TArguments, TResult>(
    string name,
    Func<IStore, TArguments, CancellationToken, Task> body,
    ActionParameter<TArguments>[] parameters) : AsyncAction(name, parameters)
    where TArguments : struct
{
    internal Func<IStore, TArguments, CancellationToken, Task> Body => body;

    /// <summary>Dispatches the action.</summary>
    public Task<TResult> Run(StoreNode node, IGeneratedStore store, TArguments arguments, CancellationToken cancellationToken) =>
        MetadataUpdater.IsSupported && Successor is AsyncAction<TArguments, TResult> successor
            ? successor.Run(node, store, arguments, cancellationToken)
            : new AsyncCall<TArguments, TResult>(node.Bind(store), this) { Values = arguments }.Dispatch(cancellationToken);

    internal override ActionContext NewCall(StoreNode node) => new AsyncCall<TArguments, TResult>(node, this).WithDefaults();
}
