namespace StateStore;

/// <summary>A transaction that changed something an observer had read.</summary>
/// <param name="RunStamp">The observer's last run before it.</param>
/// <param name="Author">The action or load, if it was one.</param>
/// <param name="Changed">The state it changed.</param>
internal sealed record Cause(long RunStamp, string? Author, Source[] Changed);

/// <summary>
/// Notes which transactions change an observer's inputs. It listens to the stores' edits, so the graph itself does nothing for it.
/// A writer of another scope reads the observer's edges without their gate, which at worst misses an input that is just being added.
/// </summary>
internal sealed class CauseRecorder(Observer target) : IEditRecorder
{
    private readonly Lock _sync = new();
    private readonly Dictionary<StoreScope, Writes> _open = [];
    private readonly Dictionary<Source, long> _reportedVersions = [];
    private Cause? _newest;
    private Cause? _beforeAnEarlierRun;

    /// <summary>The newest change that the observer has run since.</summary>
    public Cause? Last
    {
        get
        {
            lock (_sync)
            {
                return _newest?.RunStamp != target.RunStamp ? _newest : _beforeAnEarlierRun;
            }
        }
    }

    /// <summary>The edges by which the observer depends on anything, directly or through selectors, depth first. A selector's inputs come once.</summary>
    public static IEnumerable<(Edge Edge, int Depth)> InputsOf(Observer observer)
    {
        HashSet<Source> seen = [observer];
        Stack<(Edge? Edge, int Depth)> open = new([(observer.FirstInput, 0)]);
        while (open.TryPop(out var next))
        {
            if (next is not ({ } edge, var depth))
            {
                continue;
            }

            yield return (edge, depth);
            open.Push((edge.NextInput, depth));
            if (edge.Source is Selector selector && seen.Add(selector))
            {
                open.Push((selector.FirstInput, depth + 1));
            }
        }
    }

    public void Record(Edit edit)
    {
        lock (_sync)
        {
            var scope = edit.Node.Scope;
            if (!_open.TryGetValue(scope, out var writes))
            {
                // The transaction may read the observer, which would then forget what it had seen before.
                var inputs = InputsOf(target).Where(input => input.Edge.Source is not Selector).Select(input => (input.Edge.Source, input.Edge.Version));
                scope.Journal.Add(_open[scope] = writes = new(this, scope, target.RunStamp, [.. inputs], ThreadState.Current.Origin));
            }

            writes.Edited.Add(edit.Node);
            writes.Edited.UnionWith(edit.Node.Trackers ?? []);
        }
    }

    private void End(StoreScope scope, Cause? cause)
    {
        lock (_sync)
        {
            _open.Remove(scope);
            if (cause is not null && _newest is not null && _newest.RunStamp != cause.RunStamp)
            {
                _beforeAnEarlierRun = _newest;
                _reportedVersions.Clear();
            }

            // An input stays out of date until the observer runs, but only the transaction that changed it is to blame.
            if (cause?.Changed.Where(IsNews).ToArray() is [_, ..] changed)
            {
                _newest = cause with { Changed = changed };
                Array.ForEach(changed, source => _reportedVersions[source] = source.Version);
            }
        }

        bool IsNews(Source source) => source is TreeTracker || !_reportedVersions.TryGetValue(source, out var version) || version != source.Version;
    }

    private sealed class Writes(CauseRecorder recorder, StoreScope scope, long runStamp, (Source Source, long Version)[] inputs, ChangeOrigin? origin) : JournalEntry
    {
        /// <summary>The nodes that were written, and the trackers of the trees they are in.</summary>
        public HashSet<object> Edited { get; } = [];

        public override void Undo(ThreadState thread) => recorder.End(scope, cause: null);

        public override void Commit(ThreadState thread)
        {
            Source[] changed = [.. inputs.Where(HasChanged).Select(input => input.Source).Distinct()];
            recorder.End(scope, changed.Length == 0 ? null : new(runStamp, scope.Journal.Action?.FullName ?? origin?.Name, changed));
        }

        private bool HasChanged((Source Source, long Version) input)
        {
            if (!Edited.Contains(input.Source.Home))
            {
                return Edited.Contains(input.Source);
            }

            input.Source.Pull();
            return input.Source is TreeTracker || input.Source.Version != input.Version;
        }
    }
}
