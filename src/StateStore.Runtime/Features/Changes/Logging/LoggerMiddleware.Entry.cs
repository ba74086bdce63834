namespace StateStore;

public sealed partial class LoggerMiddleware
{
    /// <summary>The changes of one call so far, with those of the actions it called.</summary>
    private sealed class Entry(StoreNode store, Entry? caller, int round, int maxChanges)
    {
        // An action that never ends must not fill memory.
        private const int MaxKeptRecords = 10_000;

        private readonly List<CommittedChanges> _commits = [];
        private volatile Entry? _caller = caller;
        private volatile bool _isOpen = true;
        private long _keptCount;
        private long _droppedCount;

        /// <summary>The listeners' round in which the call began.</summary>
        public int Round => round;

        public int MaxChanges => maxChanges;

        public bool IsOpen => _isOpen;

        public List<Recorder> Recorders { get; } = [];

        public IEnumerable<Entry> SelfAndCallers()
        {
            for (var entry = this; entry is not null; entry = entry._caller)
            {
                yield return entry;
            }
        }

        public void Add(StoreNode changed, ChangeRecord[] records)
        {
            lock (_commits)
            {
                if (_isOpen && _keptCount < (long)MaxKeptRecords + maxChanges)
                {
                    _commits.Add(new(changed, action: null, records));
                    _keptCount += records.Length;
                }
                else
                {
                    _droppedCount += records.Length;
                }
            }
        }

        /// <returns>A line for each change.</returns>
        public List<string> Close()
        {
            lock (_commits)
            {
                // An action that keeps starting its successor would otherwise build an endless chain.
                (_isOpen, _caller) = (false, null);
            }

            var changes = _commits.SelectMany(commit => commit.Set?.Changes ?? [], (commit, change) => (commit.Store, Change: change)).ToList();
            _commits.Clear();

            // A write that is in the trees of several stores is shown for one, the action's own if possible.
            Dictionary<Edit, StoreNode> shownFor = [];
            foreach (var (changed, change) in changes.OrderBy(item => item.Store != store))
            {
                shownFor.TryAdd(change.Record.Edit, changed);
            }

            changes.RemoveAll(item => shownFor[item.Change.Record.Edit] != item.Store);
            List<string> lines = [.. changes.Take(maxChanges).Select(item => $"{(item.Store == store ? "" : DisplayText.OneLine(item.Store.Scope.Stores.NameOf(item.Store)) + " ")}{item.Change}")];
            if (changes.Count - lines.Count + _droppedCount is > 0 and var more)
            {
                lines.Add($"... and {more} more");
            }

            return lines;
        }
    }
}
