namespace StateStore;

/// <summary>The tracked side of a <see cref="StorePersistence"/>, and where errors go that have no caller.</summary>
internal sealed class PersistenceStatus(IStore store) : IErrorSink
{
    public Signal<bool> IsLoaded { get; } = new(StoreNode.Of(store), false);

    public Signal<bool> IsSaving { get; } = new(StoreNode.Of(store), false);

    public Signal<bool> HasUnsavedChanges { get; } = new(StoreNode.Of(store), false);

    public Signal<PersistenceException?> LastError { get; } = new(StoreNode.Of(store), null);

    public Signal<IReadOnlyList<MergeConflict>> LastConflicts { get; } = new(StoreNode.Of(store), []);

    /// <summary>Runs the change with the store's gate held. A listener that then throws is no failure of the load or save.</summary>
    public void Update(Action<ThreadState> change)
    {
        using var pause = ThreadState.Current.Pause(sink: this);
        using var operation = Operation.Enter(StoreNode.Of(store));
        change(ThreadState.Current);
    }

    /// <summary>Like <see cref="Update"/>, for work that takes its gates itself.</summary>
    public void Shield(Action work)
    {
        using var pause = ThreadState.Current.Pause(sink: this);
        work();
    }

    public void Accept(Exception error) => store.GetScope().ReportInBackground(error);
}
