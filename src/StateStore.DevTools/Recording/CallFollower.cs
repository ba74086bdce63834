using System.Runtime.CompilerServices;

namespace StateStore.DevTools;

/// <summary>Knows which call each transaction of one scope belongs to, and adds the entries that are no transaction: starts, ends and failures.</summary>
internal sealed class CallFollower(StoreScope scope, StoreFollower stores, EntryQueue entries) : IActionMiddleware
{
    /// <summary>The calls, of any session, that are beginning on this thread, innermost first.</summary>
    [ThreadStatic]
    private static Beginning? t_beginning;

    private readonly ConditionalWeakTable<ActionContext, Heading> _headings = [];

    public StoreScope Scope => scope;

    // A parent's middleware also runs for the scopes below it.
    public ValueTask InvokeAsync(ActionContext context, ActionStep next) =>
        context.Scope == scope && stores.Includes(context.Store) ? ObserveAsync(context, next) : next(context);

    /// <summary>The call that opened the transaction which this thread has just committed, if one did.</summary>
    public Heading? OfCommit(Commit commit)
    {
        var (action, running) = (commit.Action, ActionContext.Running);
        for (var beginning = t_beginning; beginning is not null; beginning = beginning.Outer)
        {
            if (beginning.Follower == this && beginning.Call.Definition == action && (!beginning.Call.IsAsync || beginning.Call == running) && !beginning.IsNested)
            {
                beginning.IsShown = true;
                return beginning.Heading;
            }
        }

        return running is not null && (action is null || action == running.Definition)
            ? _headings.GetOrAdd(running, call => new(stores.NameOf(call))) with { Phase = "continued" }
            : null;
    }

    public override string ToString() => "Redux DevTools";

    public void Show(StoreWarning warning) =>
        entries.Add(new() { Action = new(warning.ActionName ?? "StateStore", warning.Kind == StoreWarningKind.DiscardedWrite ? "discarded" : "warning", Error: warning.Message) });

    private async ValueTask ObserveAsync(ActionContext call, ActionStep next)
    {
        var heading = new Heading(stores.NameOf(call), call.IsAsync ? "started" : null, StoreImage.ArgumentsOf(call));
        _headings.AddOrUpdate(call, heading);
        Exception? thrown = null;
        try
        {
            await Begin(call, heading, next);
        }
        catch (Exception error)
        {
            thrown = error;
            throw;
        }
        finally
        {
            var error = thrown ?? call.Error;
            var outcome = call.OutcomeOf(error);
            if (call.IsAsync || outcome != ActionOutcome.Completed)
            {
                Show(outcome == ActionOutcome.Failed
                    ? heading with { Phase = "failed", Error = SecretErrors.Describe(call, error!) }
                    : heading with { Phase = outcome == ActionOutcome.Completed ? "done" : "cancelled" });
            }
        }
    }

    private ValueTask Begin(ActionContext call, Heading heading, ActionStep next)
    {
        var beginning = t_beginning = new(this, call, heading, scope.IsInTransaction, t_beginning);
        if (beginning.IsNested)
        {
            Show(heading);
        }

        try
        {
            return next(call);
        }
        finally
        {
            t_beginning = beginning.Outer;
            if (!beginning.IsNested && !beginning.IsShown && (call.IsAsync || call.OutcomeOf(call.Error) == ActionOutcome.Completed))
            {
                Show(heading);
            }
        }
    }

    private void Show(Heading heading)
    {
        if (scope.IsInTransaction)
        {
            // A call inside a transaction is listed in that one's entry, unless it is rolled back.
            scope.AfterCommit(commit =>
            {
                var entry = entries.OfCommit(commit);
                entry.Action ??= OfCommit(commit);
                entry.AddCall(heading);
            });
        }
        else
        {
            entries.Add(new() { Action = heading });
        }
    }

    private sealed record Beginning(CallFollower Follower, ActionContext Call, Heading Heading, bool IsNested, Beginning? Outer)
    {
        /// <summary>Whether a transaction has been given its heading.</summary>
        public bool IsShown { get; set; }
    }
}
