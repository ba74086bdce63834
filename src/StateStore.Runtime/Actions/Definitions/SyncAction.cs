namespace StateStore.CompilerServices;

/// <summary>A synchronous action. For generated code only.</summary>
/// <typeparam name="TArguments">A tuple of the arguments.</typeparam>
/// <typeparam name="TResult">The result, or <see cref="NoResult"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SyncAction<TArguments, TResult>(string name, Func<IStore, TArguments, TResult> body, ActionParameter<TArguments>[] parameters)
    : ActionDefinition(name, parameters)
    where TArguments : struct
{
    /// <summary>Dispatches the action.</summary>
    [StackTraceHidden]
    public TResult Run(StoreNode node, IGeneratedStore store, TArguments arguments) =>
        MetadataUpdater.IsSupported && Successor is SyncAction<TArguments, TResult> successor ? successor.Run(node, store, arguments)
        : IsIntercepted(node.Bind(store)) ? new SyncCall<TArguments, TResult>(node, this) { Values = arguments }.Dispatch()
        : Execute(node, arguments);

    internal override ActionContext NewCall(StoreNode node) => new SyncCall<TArguments, TResult>(node, this).WithDefaults();

    /// <summary>Runs the method itself as a transaction.</summary>
    [StackTraceHidden]
    internal TResult Execute(StoreNode node, TArguments arguments)
    {
        var thread = ThreadState.Current;
        var transaction = new Transaction(thread, node, this);
        var untracked = new UntrackedReads(thread);
        TResult result;
        try
        {
            result = body(node.Store, arguments);
        }
        catch (Exception error)
        {
            untracked.Dispose();
            SecretErrors.Note(this, error);
            if (!IsIntercepted(node))
            {
                node.Scope.NoteFailure(node, this, error);
            }

            if (OnError == OnError.Keep && error is not ScopeDeadlockException)
            {
                transaction.Commit(error);
            }
            else
            {
                transaction.Rollback(error);
            }

            throw;
        }

        untracked.Dispose();
        transaction.Commit();
        return result;
    }
}
