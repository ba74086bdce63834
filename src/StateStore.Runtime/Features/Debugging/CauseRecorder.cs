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

    public void Record(Edit edit, ThreadState thread)
    {
        lock (_sync)
        {
            var scope = edit.Node.Scope;
            if (!_open.TryGetValue(scope, out var writes))
            {
                // The transaction may read the observer, which would then forget what it had seen before.
                var inputs = target.Inputs().Where(input => input.Edge.Source is not Selector).Select(input => (input.Edge.Source, input.Edge.Version));
                _open[scope] = writes = new(this, scope, target.RunStamp, [.. inputs], thread.Writes.Origin);
            }

            writes.Add((edit.Node, edit.Node.Trees), scope);
        }
    }

    private void Note(Cause cause)
    {
        lock (_sync)
        {
            if (_newest is not null && cause.Changed.Length > 0 && _newest.RunStamp != cause.RunStamp)
            {
                _beforeAnEarlierRun = _newest;
                _reportedVersions.Clear();
            }

            // An input stays out of date until the observer runs, but only the transaction that changed it is to blame.
            if (cause.Changed.Where(IsNews).ToArray() is [_, ..] changed)
            {
                _newest = cause with { Changed = changed };
                Array.ForEach(changed, source => _reportedVersions[source] = source.Version);
            }
        }

        bool IsNews(Source source) => source is StateTree || !_reportedVersions.TryGetValue(source, out var version) || version != source.Version;
    }

    private sealed class Writes(CauseRecorder recorder, StoreScope scope, long runStamp, (Source Source, long Version)[] inputs, ChangeOrigin? origin)
        : CommitBuffer<(StateNode Node, StateTree[]? Trees)>
    {
        protected override void OnTransactionEnded()
        {
            lock (recorder._sync)
            {
                recorder._open.Remove(scope);
            }
        }

        protected override void OnCommitted(List<(StateNode Node, StateTree[]? Trees)> edits, Commit commit, ThreadState thread)
        {
            HashSet<object> edited = [.. edits.Select(edit => edit.Node), .. edits.SelectMany(edit => edit.Trees ?? [])];
            recorder.Note(new(runStamp, commit.Action?.FullName ?? origin?.Name, [.. inputs.Where(HasChanged).Select(input => input.Source).Distinct()]));

            bool HasChanged((Source Source, long Version) input)
            {
                if (!edited.Contains(input.Source.Home))
                {
                    return edited.Contains(input.Source);
                }

                input.Source.Pull();
                return input.Source is StateTree || input.Source.Version != input.Version;
            }
        }
    }
}
