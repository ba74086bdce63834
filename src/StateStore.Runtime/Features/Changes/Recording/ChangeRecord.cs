namespace StateStore;

/// <summary>One place of a store or collection in a tree: its path from the root, and its layout there.</summary>
internal sealed record ChangePlace(string Path, bool IsTransient, NodeLayout Layout);

/// <summary>One part of an edit, as JSON sees it. It becomes one <see cref="StateChange"/> for each place of the edited node.</summary>
internal sealed record ChangeRecord(Edit Edit, ChangeKind Kind, ChangeValue? Old, ChangeValue? New)
{
    /// <summary>The property, key or index. Null for the node as a whole.</summary>
    public string? Segment { get; init; }

    /// <summary>The index in an array, or -1.</summary>
    public int Index { get; init; } = -1;

    public int FromIndex { get; init; } = -1;

    public bool IsOfArray { get; init; }

    public bool IsTransient { get; init; }

    public List<ChangePlace> Places { get; set; } = [];

    public ChangeOrigin? Origin { get; set; }

    /// <summary>Why no patch can express it.</summary>
    public Exception? Flaw { get; set; }

    public long Sequence { get; set; }

    /// <summary>How often the node was captured or cleared since its first write in the transaction. Writes can't be merged across that.</summary>
    public int Generation { get; set; }

    /// <summary>Whether the transaction had changed something inside the old value.</summary>
    public bool OldWasEdited { get; set; }

    /// <summary>Whose doing it is, for a recorder that tells writers apart.</summary>
    public object? Author { get; set; }

    public static ChangeKind KindOf(ChangeValue? old, ChangeValue? added) => old is null ? ChangeKind.Add : added is null ? ChangeKind.Remove : ChangeKind.Replace;

    /// <summary>One record for this write and a later one to the same slot.</summary>
    public ChangeRecord FollowedBy(ChangeRecord later) =>
        this with { Kind = KindOf(Old, later.New), New = later.New, Origin = later.Origin, Flaw = Flaw ?? later.Flaw };

    /// <summary>Whether merging has left a record that changes nothing.</summary>
    public bool IsNothing(JsonWork work) => Kind != ChangeKind.Move && Segment is not null && (Old is null ? New is null : New is not null && Old.IsSameAs(New, work));
}
