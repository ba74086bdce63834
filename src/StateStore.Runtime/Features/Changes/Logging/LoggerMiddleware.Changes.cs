namespace StateStore;

// Knowing which changes are one call's own, while other calls and threads write in between.
public sealed partial class LoggerMiddleware
{
    // Following a large tree costs its size, so its recorder is kept between actions. A row's is not.
    private const int LargeTree = 100;

    private readonly AsyncLocal<Entry?> _flow = new();
    private readonly ConditionalWeakTable<ActionContext, Entry> _entries = [];
    private readonly ConditionalWeakTable<StoreNode, Recorder> _recorders = [];

    /// <summary>Call it from the async method that awaits the action, so that the entry flows into the action and no further.</summary>
    private Entry Begin(ActionContext call)
    {
        var thread = ThreadState.Current;
        var entry = new Entry(call.Node, AuthorOf(thread), thread.Round, MaxChanges);
        _entries.AddOrUpdate(call, _flow.Value = entry);
        using var operation = new Operation(thread, call.Node);
        var registered = operation.Scope.Stores.OwnEntries.Select(other => StoreNode.Of(other.Store)).Where(store => store.Scope == call.Scope);
        foreach (var store in entry.MaxChanges == 0 ? [] : registered.Prepend(call.Node).Distinct())
        {
            var recorder = _recorders.GetOrAdd(store, store => new(store, this));
            recorder.Users++;
            entry.Recorders.Add(recorder);
        }

        return entry;
    }

    private static List<string> End(Entry entry)
    {
        foreach (var recorder in entry.Recorders)
        {
            using var operation = Operation.Enter(recorder.Store);
            recorder.Users--;
            recorder.StopIfIdle();
        }

        return entry.Close();
    }

    private void StopIdleRecorders()
    {
        foreach (var (store, recorder) in _recorders.ToList())
        {
            using var operation = Operation.Enter(store);
            recorder.StopIfIdle();
        }
    }

    // The flow knows of sync actions and of code after ConfigureAwait(false). The attempt knows of an optimistic rollback.
    private Entry? AuthorOf(ThreadState thread)
    {
        var flow = _flow.Value;
        if (Attempt.Of(thread) is { } attempt && _entries.TryGetValue(attempt.Run.Call, out var own))
        {
            return flow?.SelfAndCallers().Contains(own) == true ? flow : own;
        }

        // What a listener writes is not the doing of the action it heard of.
        return flow is not null && thread.Round <= flow.Round ? flow : null;
    }

    // An action that has no entry at all is one that When has left out.
    private bool IsUnlisted(Edit edit, ThreadState thread) => IsEnabled && (AuthorOf(thread) is { } author
        ? !author.SelfAndCallers().Any(entry => entry.IsOpen && entry.Recorders.Exists(recorder => Array.IndexOf(edit.Node.Trees ?? [], recorder.Tree) >= 0))
        : edit.Node.Scope.OpenAction is null);

    private sealed class Recorder(StoreNode store, LoggerMiddleware logger) : ChangeRecorder(store)
    {
        public int Users { get; set; }

        public void StopIfIdle()
        {
            if (Users == 0 && (!logger.IsEnabled || Tree.MemberCount < LargeTree) && Tree.Recorders.Contains(this))
            {
                logger._recorders.Remove(Store);
                Tree.Remove(this);
            }
        }

        protected override object? AuthorOf(Edit edit, ThreadState thread) => logger.AuthorOf(thread)?.SelfAndCallers().FirstOrDefault(entry => entry.IsOpen);

        protected override void OnCommitted(List<ChangeRecord> records, Commit commit, ThreadState thread)
        {
            foreach (var own in records.SelectMany(record => ((Entry)record.Author!).SelfAndCallers(), (record, entry) => (record, entry)).GroupBy(pair => pair.entry, pair => pair.record))
            {
                own.Key.Add(Store, [.. own]);
            }
        }
    }
}
