using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>Combines what this writer and another have each made of one original.</summary>
/// <param name="changes">What this writer did to its lists.</param>
/// <param name="decide">Lets the app choose in a conflict.</param>
/// <param name="toUtf8">Writes a value that the app chose.</param>
internal sealed partial class StateMerge(ListChanges changes, Action<MergeConflict> decide, Func<JsonNode?, byte[]> toUtf8)
{
    // Places whose parts turned out not to fit together, such as a record that checks its arguments.
    private readonly HashSet<string> _indivisible = [];

    /// <summary>Whether this writer may hold additions that the other side has too, so that equal ones count once.</summary>
    public bool MayOverlap { get; set; }

    public List<MergeConflict> Conflicts { get; } = [];

    /// <param name="original">What both started from.</param>
    /// <param name="mine">The present state.</param>
    /// <param name="theirs">The saved state.</param>
    /// <param name="load">Loads the result, all or nothing.</param>
    /// <exception cref="JsonException">A value that the app chose doesn't fit.</exception>
    public void Run(Snapshot original, Snapshot mine, Snapshot theirs, Action<SavedDocument> load)
    {
        var roots = (Original: new Side(original).Root, Mine: new Side(mine).Root, Theirs: new Side(theirs).Root);
        while (true)
        {
            Conflicts.Clear();
            var merged = MergedWriter.Write(Merge("", roots.Original, roots.Mine, roots.Theirs));
            try
            {
                load(merged);
                return;
            }
            catch (JsonException error) when (!Conflicts.Exists(conflict => conflict.Choice == ConflictChoice.Other) && TryKeepWhole(error.Path ?? ""))
            {
                // Either side's value fits there on its own.
            }
        }
    }

    private static bool IsUntouched(Part original, Part part) => original.Is(part) && !original.HasShared && !part.HasShared;

    // A place that holds a row of some list keeps its own copy of it, and an edit of that row is no change of the place.
    private static bool IsSameObject(Part left, Part right) => left.HasShapeOf(right) && (left.Id, right.Id) switch
    {
        ({ } first, { } second) => first == second,
        _ => left.Is(right) || (!left.IsReference && !right.IsReference) || left.Group?[0].Pointer == right.Group?[0].Pointer,
    };

    private bool TryKeepWhole(string path)
    {
        while (path.Length > 0 && !_indivisible.Add(path))
        {
            path = path[..Math.Max(path.LastIndexOf('/'), 0)];
        }

        return path.Length > 0;
    }

    /// <param name="path">Where it is in the result.</param>
    /// <param name="original">Null if both added it.</param>
    /// <param name="mine">This writer's value.</param>
    /// <param name="theirs">The other's.</param>
    private Merged Merge(string path, Part? original, Part mine, Part theirs)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (original is not null && !mine.HasShared && !theirs.HasShared && (IsUntouched(original, mine) || IsUntouched(original, theirs)))
        {
            return new() { Json = original.Is(mine) ? theirs.Memory : mine.Memory, IsOfBoth = true };
        }

        var (isMineKept, isTheirsKept) = original is null ? default : (IsSameObject(original, mine), IsSameObject(original, theirs));
        if (path.Length == 0 || (isMineKept == isTheirsKept && IsSameObject(mine, theirs) && !_indivisible.Contains(path) && (isMineKept || !mine.Is(theirs))))
        {
            var start = isMineKept || path.Length == 0 ? original : null;
            var hasMyReference = start is null || mine.Group?[0].Pointer != start.Group?[0].Pointer;
            return MergeInside(path, start, mine, theirs).StandingFor(mine, hasMyReference).StandingFor(theirs, !hasMyReference);
        }

        // Two writers who arrive at the same number have most likely both counted up, and one of the two steps would vanish.
        var mayBeCount = mine.IsNumber && !MayOverlap && (original is not null || mine.IsEntry);
        return mine.Is(theirs) && !mayBeCount ? Merged.Of(mine)
            : original is not null && (original.Is(theirs) || (original.IsReference && isTheirsKept)) ? Merged.Of(mine)
            : original is not null && (original.Is(mine) || (original.IsReference && isMineKept)) ? Merged.Of(theirs)
            : Resolve(path, ConflictKind.BothChanged, original, mine, theirs)!;
    }

    /// <returns>Null if a removal wins.</returns>
    private Merged? Resolve(string path, ConflictKind kind, Part? original, Part? mine, Part? theirs) => Ask(path, kind, original, mine, theirs) switch
    {
        { Choice: ConflictChoice.Other } conflict => new() { Json = toUtf8(conflict.Chosen) },
        var conflict => (conflict.Choice == ConflictChoice.Mine ? mine : theirs) is { } kept ? Merged.Of(kept) : null,
    };

    private MergeConflict Ask(string path, ConflictKind kind, Part? original, Part? mine, Part? theirs)
    {
        var conflict = new MergeConflict(path, kind, original, mine, theirs);
        decide(conflict);
        Conflicts.Add(conflict);
        return conflict;
    }
}
