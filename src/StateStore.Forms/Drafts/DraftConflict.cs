namespace StateStore.Forms;

/// <summary>A place that both a draft and its original have changed, and not in the same way.</summary>
public sealed class DraftConflict
{
    internal DraftConflict(string path, object? draftValue, object? originalValue) => (Path, DraftValue, OriginalValue) = (path, draftValue, originalValue);

    /// <summary>The place, such as <c>Name</c> or <c>Lines[2].Quantity</c>. An index is the one that the row had when the draft began. The path stops at a secret.</summary>
    public string Path { get; }

    /// <summary>What the draft has there. Null if it has removed the row or key.</summary>
    public object? DraftValue { get; }

    /// <summary>What the original has there. Null if it has removed the row or key.</summary>
    public object? OriginalValue { get; }

    /// <summary>The path.</summary>
    public override string ToString() => Path;
}
