namespace StateStore;

/// <summary>
/// Keeps the actions that began under an earlier user out of the stores that now hold another's state. One that writes to them is cancelled,
/// and the rest go on, since they may have nothing to do with any user.
/// </summary>
/// <param name="scope">The scope whose user changes. Actions of the scopes above it belong to no user.</param>
internal sealed class UserFence(StoreScope scope) : IEditRecorder
{
    private volatile int _era;
    private volatile ActionRun? _spared;

    // Unlike a write's owner, this is known in listeners and after the awaits of code that is no action.
    private static ActionRun? Caller => WriteFlow.Current.Value is Attempt attempt && attempt != WriteFlow.Disowned.Value ? attempt.Run : null;

    /// <summary>Shuts out all runs so far, but for the one that has brought the change about.</summary>
    public void Raise() => (_spared, _era) = (Caller?.Outermost, Interlocked.Increment(ref ActionRun.PresentEra));

    public void Guard(IStore store)
    {
        var node = StoreNode.Of(store);
        using var operation = Operation.Enter(node);
        var tree = StateTree.Of(node);
        if (Array.IndexOf(tree.Recorders, this) < 0)
        {
            tree.Add(this);

            // Otherwise a write after ConfigureAwait(false) has no owner.
            operation.Scope.CountInspector(+1);
        }
    }

    public void Record(Edit edit, ThreadState thread)
    {
        var revocable = thread.Writes.Owner as RevocableWrites;
        var run = revocable is null ? Attempt.Of(thread)?.Run : Caller;
        if (run?.Outermost is not { } outermost || outermost.Era >= _era || outermost == _spared || !IsWithin(outermost.Call.Scope))
        {
            return;
        }

        if (revocable is null)
        {
            thread.Writes.IsDiscarded = true;
        }
        else
        {
            revocable.Refusal = new OperationCanceledException($"{outermost.Call} began before the user changed, so its transaction was not run for the new user.");
        }

        outermost.IsCutOff = true;
        End(run, thread);
        End(outermost, thread);
    }

    private static void End(ActionRun run, ThreadState thread)
    {
        if (run.HasEnded)
        {
            return;
        }

        if (thread.Holds(run.Call.Scope))
        {
            run.Abandon(thread, isSuperseded: false);
            return;
        }

        thread.Defer(() =>
        {
            using var operation = Operation.Enter(run.Call.Node);
            End(run, operation.Thread);
        });
    }

    private bool IsWithin(StoreScope? inner) => inner is not null && (inner == scope || IsWithin(inner.Parent));
}

public sealed partial class StoreScope
{
    private UserFence? _userFence;

    /// <summary>Call it when a user leaves, with the gate held.</summary>
    /// <returns>What to call for each store that follows the user, also a later one.</returns>
    internal Action<IStore> ShutOutRunningActions()
    {
        AssertHeld();
        (_userFence ??= new(this)).Raise();
        return _userFence.Guard;
    }
}
