namespace StateStore;

/// <summary>One change, at one place in a store. Its path counts indexes as they were after the changes before it.</summary>
public sealed class StateChange
{
    internal StateChange(ChangeRecord record, ChangePlace place) => (Record, Place) = (record, place);

    /// <summary>The JSON Pointer of what changed, such as <c>/todos/3/done</c>.</summary>
    public string Path => field ??= Record.Segment is { } segment ? $"{Place.Path}/{JsonPointer.Escape(segment)}" : Place.Path;

    /// <summary>What happened there.</summary>
    public ChangeKind Kind => Record.Kind;

    /// <summary>The value before, or null if there was none. A store or tracked collection is the live object.</summary>
    public object? OldValue => Record.Old?.Value;

    /// <summary>The value after, or null if there is none. A store or tracked collection is the live object, which may have changed since.</summary>
    public object? NewValue => Record.New?.Value;

    /// <summary>Where a moved item was. Null for other kinds.</summary>
    public string? FromPath => Kind == ChangeKind.Move ? $"{Place.Path}/{JsonPointer.Segment(Record.FromIndex)}" : null;

    /// <summary>Whether it is in state marked <see cref="TransientAttribute"/>.</summary>
    public bool IsTransient => Record.IsTransient || Place.IsTransient;

    /// <summary>Where the write came from, or null for an ordinary one.</summary>
    public ChangeOrigin? Origin => Record.Origin;

    internal ChangeRecord Record { get; }

    internal ChangePlace Place { get; }

    /// <summary>One line for a person to read, such as <c>/todos/3/done: false -> true</c>. It has no secrets.</summary>
    public override string ToString() => $"{DisplayText.OneLine(Path)}: " + Kind switch
    {
        ChangeKind.Replace => $"{Show(Record.Old)} -> {Show(Record.New)}",
        ChangeKind.Add => $"added {Show(Record.New)}",
        ChangeKind.Remove => $"removed {Show(Record.Old)}",
        ChangeKind.Move => $"moved from {DisplayText.OneLine(FromPath!)}",
        _ => $"cleared of {((List<object?>)OldValue!).Count} items",
    };

    /// <summary>Whether it is at that path, above it or below it, or shifts another item to it.</summary>
    internal bool Affects(string path)
    {
        if (IsWithin(path, Path) || IsWithin(Path, path))
        {
            return true;
        }

        if (Record.Index < 0 || Kind == ChangeKind.Replace || path == Place.Path || !IsWithin(path, Place.Path))
        {
            return false;
        }

        var rest = path.AsSpan(Place.Path.Length + 1);
        var (first, last) = Kind == ChangeKind.Move ? (Math.Min(Record.Index, Record.FromIndex), Math.Max(Record.Index, Record.FromIndex)) : (Record.Index, int.MaxValue);
        return JsonPointer.TryIndex(rest.IndexOf('/') is >= 0 and var end ? rest[..end] : rest, out var index) && index >= first && index <= last;
    }

    private static bool IsWithin(string path, string ancestor) =>
        path.StartsWith(ancestor, StringComparison.Ordinal) && (path.Length == ancestor.Length || path[ancestor.Length] == '/');

    private string Show(ChangeValue? value) => value is null ? "?" : ChangeValue.Show(Record.Edit.Node, value.Write);
}
