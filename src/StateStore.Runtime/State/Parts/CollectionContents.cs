namespace StateStore;

// Reading and replacing all that a collection holds, boxed, so that one walk serves every type.
internal abstract partial class CollectionNode
{
    public abstract StateKind PartsKind { get; }

    public abstract bool CanHoldNodes { get; }

    /// <summary>The items in order, untracked. In a table each key is followed by its value.</summary>
    public abstract object?[] CopyContents();

    /// <summary>Makes it hold these contents with few edits, within the open transaction.</summary>
    public abstract void Refill(object?[] contents, ThreadState thread);

    public abstract object CreateEmpty();

    public StatePart[] ReadParts()
    {
        BeginRead().Dispose();
        var (contents, kind) = (CopyContents(), PartsKind);
        var parts = new StatePart[kind == StateKind.List ? contents.Length : contents.Length / 2];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = kind == StateKind.List ? new(i, contents[i]) : new(contents[2 * i]!, contents[(2 * i) + (kind == StateKind.Set ? 0 : 1)]);
        }

        return parts;
    }

    public void WriteParts(StatePart[] parts, ThreadState thread)
    {
        var (contents, kind) = (new List<object?>(), PartsKind);
        foreach (var part in parts)
        {
            contents.Add(kind == StateKind.Dictionary ? part.Key : part.Value);
            if (kind != StateKind.List)
            {
                contents.Add(kind == StateKind.Dictionary ? part.Value : default(NoResult));
            }
        }

        Refill([.. contents], thread);
    }
}
