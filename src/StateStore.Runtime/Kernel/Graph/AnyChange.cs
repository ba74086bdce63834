namespace StateStore;

/// <summary>
/// Stands for all the state of one scope, for an observer whose reads can't be seen. While it is observed the scope's
/// transactions take their slow path, which marks it, so the fast path pays nothing for it.
/// </summary>
internal sealed class AnyChange(StoreScope scope) : Source(scope.Home, SourceKind.Pulled)
{
    /// <summary>Call it during the reader's evaluation.</summary>
    public static void Track(StoreScope scope, Observer reader, ThreadState thread)
    {
        thread.Retain(scope.Home);
        var source = scope.AnyChange ??= new(scope);
        source.Pull();
        reader.Track(source, thread);
        if (scope.Journal.IsOpen)
        {
            // That transaction began too early to mark it.
            source.Mark(thread);
        }
    }

    /// <summary>Something may be about to change. The gate must be held.</summary>
    public void Mark(ThreadState thread) => Marking.MarkSubscribers(this, thread);

    public override void Pull() => Version = scope.LastChange;

    public override void OnObserved() => scope.CountInspector(+1);

    public override void OnUnobserved() => scope.CountInspector(-1);
}
