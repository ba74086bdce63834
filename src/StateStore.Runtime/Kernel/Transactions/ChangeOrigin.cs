namespace StateStore;

/// <summary>
/// Says where writes came from, such as a peer or a load. Give it to <see cref="StoreScope.Batch(ChangeOrigin, Action)"/> or as
/// <see cref="StoreJsonOptions.Origin"/>. Each resulting <see cref="StateChange.Origin"/> is this object, so compare by reference.
/// </summary>
/// <param name="name">The name that logs and DevTools show.</param>
public sealed class ChangeOrigin(string name)
{
    /// <summary>The name that logs and DevTools show.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>Whether these writes make persistence save. The default is true. Any later save has the whole state either way.</summary>
    public bool TriggersSave { get; init; } = true;

    /// <summary>What a <see cref="StoreHistory"/> does with these writes. By default it records them like any other.</summary>
    public UndoMode Undo { get; init; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}

/// <summary>What a <see cref="StoreHistory"/> does with the writes of a <see cref="ChangeOrigin"/>.</summary>
public enum UndoMode
{
    /// <summary>They are a step that can be undone.</summary>
    Record,

    /// <summary>They are no step. The other steps stay, and undoing or redoing those leaves these writes in place.</summary>
    /// <remarks>
    /// Earlier edits inside a row that these writes remove are forgotten, as are earlier removals from a list that they empty. A sort or reversal stays if
    /// they have edited that list since. A step is forgotten, with those before it, once they have made 10,000 edits to its lists.
    /// </remarks>
    Skip,

    /// <summary>They are no step, and all earlier steps are forgotten, as suits opening another document.</summary>
    ClearHistory,
}
