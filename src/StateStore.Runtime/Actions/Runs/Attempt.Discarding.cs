namespace StateStore;

// Throwing away the writes of a method that nobody waits for any more, and saying so where they were not its own affair.
internal sealed partial class Attempt
{
    private bool _isDiscardedForGood;
    private bool _hasWarned;

    private bool PredatesReset => run.Resets < run.Status.Resets;

    /// <summary>Undoes each later stretch of the method as it ends, and stops waiting for it.</summary>
    /// <param name="thread">The current thread.</param>
    /// <param name="isForGood">Whether that also goes for work that outlives the method.</param>
    public void Discard(ThreadState thread, bool isForGood = false)
    {
        run.Call.Scope.AssertHeld();
        if (_hasMethodEnded || _isDiscarded)
        {
            return;
        }

        (_isDiscarded, _isDiscardedForGood) = (true, isForGood);
        MakeFlowSensitive();
        _timer?.Dispose();
        if (completion is not null)
        {
            thread.Defer(() => Report(_timeout));
        }
    }

    void IWriteOwner.OnDiscarding(List<ScopeMember> members, ThreadState thread)
    {
        // The store may hold something only thanks to these writes, or only without them, so it is looked at before and after.
        HashSet<ScopeMember> written = [.. members];
        if (!_hasWarned && LeaveOthers(written))
        {
            thread.RunOutsideGates(() => WarnOfOthers(written));
        }
    }

    // Work that the method started, such as a loop that listens for news, goes on once the method has ended.
    private bool Discards(Stretch? stretch) =>
        _isDiscardedForGood || PredatesReset || run.Outermost.IsCutOff || (_isDiscarded && (!_hasMethodEnded || stretch is { ServesMethod: true }));

    /// <returns>Whether any is left.</returns>
    private bool LeaveOthers(HashSet<ScopeMember> written)
    {
        // Nothing has told such work to stop, so even its own store would go stale in silence.
        var isLeftOver = PredatesReset && !_isDiscarded;
        written.ExceptWith(isLeftOver ? [] : run.Call.Node.SelfAndHeld().TakeWhile(_ => written.Count > 0));
        return written.Count > 0;
    }

    private void WarnOfOthers(HashSet<ScopeMember> written)
    {
        if (Operation.Read(run.Call.Node, written, (written, _) => LeaveOthers(written)) && !Interlocked.Exchange(ref _hasWarned, true))
        {
            var action = run.Call.Scope.Stores.NameOf(run.Call);
            var (cause, remedy) = run.Outermost.IsCutOff ? ("began before the user changed", "cancel it then")
                : PredatesReset ? ("began before its store was reset", "stop it before the reset")
                : ("was superseded or ended", "have the action check its token first");
            var message = $"{action} {cause}, so what it then did to {string.Join(" and ", written.Select(other => other.Label).Distinct().Take(5))} was discarded. " +
                $"If others depend on that work, start it with this.OutsideAsync. If not, {remedy}.";
            var warning = new StoreWarning(StoreWarningKind.DiscardedWrite, action, message);
            run.OnWarning?.Invoke(warning);
            if (!run.Call.Scope.TryWarn(warning, isStuck: false) && !Interlocked.Exchange(ref run.Action.HasPrintedDiscard, true))
            {
                warning.Print();
            }
        }
    }
}
