namespace StateStore.Forms;

/// <summary>A copy of a store to edit. Nothing reaches the original until <see cref="Commit"/>. Its properties are tracked, and XAML can bind to them.</summary>
public abstract partial class Draft : IDisposable
{
    // Steps that lead back to an earlier version of the original would bring it back as an edit.
    private static readonly ChangeOrigin Refilling = new("Draft") { Undo = UndoMode.ClearHistory };

    private readonly Func<IStore>? _create;
    private readonly TrackedValue<Differences> _state;
    private readonly Selection<bool> _isDirty;
    private readonly Selection<IReadOnlyList<DraftConflict>> _conflicts;
    private volatile bool _isDisposed;

    private protected Draft(IStore store, Func<IStore>? create)
    {
        ArgumentNullException.ThrowIfNull(store);
        var scope = store.GetScope();
        var copy = scope.Untracked(() => scope.Batch(() => Copy.Take(store, create)));
        (Source, Root, _create) = (store, copy.Root, create);
        _state = new(Root, new(copy));
        _isDirty = new(Root, () => _state.Value.IsDirty);
        _conflicts = new(Root, () => _state.Value.FindConflicts() is [_, ..] found ? found : Array.Empty<DraftConflict>());
        _isCommitting = new(Root, false);
        Validation = StoreValidation.Of(Root);

        // From here on a change of one of its lists is an edit, whether or not anyone has looked at the errors.
        _ = Validation.Own;
    }

    /// <summary>Whether the draft's values differ from those it began with, however deep. Typing the old value back makes it false again. Transient state doesn't count.</summary>
    public bool IsDirty => _isDirty.Value;

    /// <summary>
    /// The places that the original has changed too since the draft began, and rows that one side edited and the other removed.
    /// <see cref="Commit"/> lets the draft win there, except that a removed row stays removed and a list keeps both sides' additions and removals.
    /// </summary>
    public IReadOnlyList<DraftConflict> Conflicts => _conflicts.Value;

    /// <summary>The errors of the draft's value and the stores inside it.</summary>
    public StoreValidation Validation { get; }

    /// <summary>The copy to edit. It is the same object for as long as the draft lasts, and a store like any other: it can run actions and track a history of its own.</summary>
    public virtual IStore Value => Root;

    /// <summary>The store that a commit writes to.</summary>
    public virtual IStore Original => Source;

    private IStore Source { get; }

    private IStore Root { get; }

    /// <summary>Like <see cref="IsDirty"/>, for one state property of the draft's value and all that is inside it.</summary>
    /// <exception cref="ArgumentException">There is no such state property.</exception>
    public bool HasChanged(string property) => HasChanged(Root, property);

    /// <summary>Like <see cref="IsDirty"/>, for one state property of a nested store or row of the draft. It is true for a row that was added.</summary>
    /// <exception cref="ArgumentException">There is no such state property.</exception>
    public bool HasChanged(IStore store, string property)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(property);
        return new Selection<bool>(Root, () => _state.Value.HasChanged(store, property)).Value;
    }

    /// <summary>
    /// Writes what the draft has changed to the original, as one transaction and one undo step, whether it is valid or not. The original keeps its objects, and setter hooks don't run again.
    /// A store that was added goes to the original itself. The draft then goes on as a copy of the result.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The draft has been disposed.</exception>
    public void Commit()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Write(CommitChanges);
    }

    /// <summary>Drops the edits and hides the errors. The draft is again a copy of the original, as that is now.</summary>
    /// <exception cref="ObjectDisposedException">The draft has been disposed.</exception>
    public void Revert()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Write(() =>
        {
            Refill();
            Validation.HideErrors();
        });
    }

    /// <summary>Gives the draft up, and cancels its async rules. A commit that has been sent for acceptance still completes.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Write(() => StopAsyncRules(_state.Value.Copy));
        GC.SuppressFinalize(this);
    }

    private static void StopAsyncRules(Copy copy) => copy.Links.ForEach(link => StoreValidation.IfAny(link.Copy)?.StopAsyncRules());

    // An effect that commits must not come to depend on all of the state.
    private void Write(Action body) => Source.GetScope().Batch(() => Source.GetScope().Untracked(() =>
    {
        body();
        return true;
    }));

    private void CommitChanges()
    {
        _state.Value.Copy.WriteChanges();
        Refill();
    }

    private void Refill() => Root.GetScope().Batch(Refilling, () => _state.Value = new(_state.Value.Copy.Refill()));
}
