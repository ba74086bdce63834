namespace StateStore;

/// <summary>The records of one transaction. Merging them compares users' values, so it waits until the commit is over and someone asks.</summary>
internal sealed class CommittedChanges(StoreNode store, IActionName? action, ChangeRecord[] records)
{
    private ChangeSet? _set;

    public StoreNode Store => store;

    /// <summary>Null if the writes cancel out.</summary>
    public ChangeSet? Set => (_set ??= new(store, action, Build().AsReadOnly())).Changes.Count > 0 ? _set : null;

    private List<StateChange> Build()
    {
        List<StateChange> changes = [];
        foreach (var record in records.Length == 1 ? [records[0]] : Operation.Read(store, this, static (committed, _) => committed.Merge()))
        {
            record?.Places.ForEach(place => changes.Add(new(record, place)));
        }

        return changes;
    }

    // A later write is folded into an earlier one only where a patch made of the result still gives the same JSON.
    private List<ChangeRecord?> Merge()
    {
        using var untracked = new UntrackedReads(ThreadState.Current);
        using var work = new JsonSaving(store.Scope, StoreJsonOptions.Default);
        List<ChangeRecord?> merged = [];
        Dictionary<(StateNode Node, string Segment, int Generation), int> slots = [];
        foreach (var record in records)
        {
            var earlier = record.IsOfArray ? merged.Count - 1
                : record.Segment is not null && !record.OldWasEdited ? slots.GetValueOrDefault((record.Edit.Node, record.Segment, record.Generation), -1)
                : -1;
            if (earlier >= 0 && earlier < merged.Count && merged[earlier] is { } first && CanMerge(first, record))
            {
                var both = first.FollowedBy(record);
                merged[earlier] = record.Kind == ChangeKind.Move || both.IsNothing(work) ? null : both;
                while (merged is [.., null])
                {
                    merged.RemoveAt(merged.Count - 1);
                }

                continue;
            }

            if (record is { IsOfArray: false, Segment: not null })
            {
                slots[(record.Edit.Node, record.Segment, record.Generation)] = merged.Count;
            }

            merged.Add(record);
        }

        return merged;

        bool CanMerge(ChangeRecord first, ChangeRecord second) => first.Edit.Node == second.Edit.Node && first.Origin == second.Origin && (first.Kind, second.Kind) switch
        {
            (ChangeKind.Move, ChangeKind.Move) => (first.Index, first.FromIndex) == (second.FromIndex, second.Index),
            (ChangeKind.Move or ChangeKind.Clear, _) or (_, ChangeKind.Move or ChangeKind.Clear) => false,
            (ChangeKind.Remove, ChangeKind.Add) when first.IsOfArray => first.Index == second.Index && first.FollowedBy(second).IsNothing(work),
            _ => first.Segment == second.Segment && first.Generation == second.Generation && first.New is null == second.Old is null,
        };
    }
}
