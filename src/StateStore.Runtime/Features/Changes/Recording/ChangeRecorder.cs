namespace StateStore;

/// <summary>
/// Turns the edits in a store's tree into records. Paths and added stores are taken down at each write, since later writes
/// of the same transaction change both. Guarded by the store's gate.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Each transaction's end disposes of what it used.")]
internal abstract class ChangeRecorder : CommitBuffer<ChangeRecord>, IEditRecorder
{
    private readonly Dictionary<StateNode, int> _generations = [];
    private readonly HashSet<StateNode> _edited = [];
    private ValueCapture? _capture;
    private JsonSaving? _keyWriter;

    /// <summary>Starts recording.</summary>
    protected ChangeRecorder(StoreNode store)
    {
        Store = store;
        Tree = StateTree.Of(store);
        Finder = new(Tree);
        Tree.Add(this);
    }

    public StoreNode Store { get; }

    public PlaceFinder Finder { get; }

    /// <summary>Turns keys into text.</summary>
    public JsonSaving KeyWriter => _keyWriter ??= new(Store.Scope, StoreJsonOptions.Default with { IsForDisplay = true });

    public StateTree Tree { get; }

    /// <summary>The <see cref="ChangeRecord.Sequence"/> that the next record will have.</summary>
    protected long NextSequence { get; private set; }

    public void Record(Edit edit, ThreadState thread)
    {
        if (Store.Scope.IsDisposed || AuthorOf(edit, thread) is not { } author)
        {
            return;
        }

        Enlist(Store.Scope);
        var first = Pending.Count;
        if (first == 0)
        {
            // What is known of earlier writes has been rolled back with them.
            _edited.Clear();
        }

        var (places, flaw) = Describe(edit, thread);
        for (var i = first; i < Pending.Count; i++)
        {
            var record = Pending[i];
            (record.Places, record.Flaw, record.Origin, record.Author, record.Sequence) = (places, flaw, thread.Writes.Origin, author, NextSequence++);
        }
    }

    /// <summary>The value with its JSON, if that may change later.</summary>
    public ChangeValue Capture(object? value, JsonCodec codec) => value is not null && (codec.HoldsState || StateNode.Of(value) is not null)
        ? (_capture ??= new(Store.Scope, NextGeneration)).Capture(value, codec)
        : new(value, codec);

    /// <summary>Records a write to a property or key. A missing value is one that JSON doesn't have.</summary>
    public void AddSlot(Edit edit, string segment, ChangeValue? old, ChangeValue? added, bool isTransient = false)
    {
        _generations.TryAdd(edit.Node, 0);
        Add(new(edit, ChangeRecord.KindOf(old, added), old, added)
        {
            Segment = segment,
            IsTransient = isTransient,
            Generation = _generations[edit.Node],
            OldWasEdited = StateNode.Of(old?.Value) is { } node && _edited.Contains(node),
        });
    }

    /// <summary>Records a change of one item of an array.</summary>
    public void AddItem(Edit edit, int index, ChangeValue? old, ChangeValue? added, int fromIndex = -1) =>
        Add(new(edit, fromIndex >= 0 ? ChangeKind.Move : ChangeRecord.KindOf(old, added), old, added)
        {
            Segment = JsonPointer.Segment(index),
            Index = index,
            FromIndex = fromIndex,
            IsOfArray = true,
        });

    /// <summary>Records that a collection is being emptied.</summary>
    /// <returns>The list to put its items in. A table is cleared key by key, and goes on with the same list.</returns>
    public List<object?> AddClear(Edit edit, JsonCodec codec, bool isArray, bool isContinued = false)
    {
        if (!isContinued || Pending is not [.., { Kind: ChangeKind.Clear } last] || last.Edit.Node != edit.Node)
        {
            NextGeneration(edit.Node);
            Add(new(edit, ChangeKind.Clear, new(new List<object?>(), codec), null) { IsOfArray = isArray });
        }

        return (List<object?>)Pending[^1].Old!.Value!;
    }

    /// <returns>Whose writes this thread is making, or null to leave them out.</returns>
    protected virtual object? AuthorOf(Edit edit, ThreadState thread) => this;

    protected sealed override void OnTransactionEnded()
    {
        const int KeptCapacity = 64;
        _capture?.Dispose();
        _keyWriter?.Dispose();
        (_capture, _keyWriter) = (null, null);
        _generations.Clear();
        _edited.Clear();

        // Clearing costs what the capacity is, so one huge transaction must not slow all that follow.
        _generations.TrimExcess(KeptCapacity);
        _edited.TrimExcess(KeptCapacity);
    }

    private void Add(ChangeRecord record) => Add(record, Store.Scope);

    private (List<ChangePlace> Places, Exception? Flaw) Describe(Edit edit, ThreadState thread)
    {
        using var untracked = new UntrackedReads(thread);
        try
        {
            _keyWriter?.Reset();
            var (places, flaw) = Finder.Find(edit.Node, this, _edited);
            places.FirstOrDefault()?.Layout.Describe(edit, this);
            return (places, flaw ?? _keyWriter?.FirstFlaw);
        }
        catch (Exception error)
        {
            // A key's converter failed. The write has been made, so all that is left is to say that something changed.
            Add(new(edit, ChangeKind.Replace, null, null));
            return ([new("", IsTransient: false, Store.Shape.Layout)], error);
        }
    }

    private void NextGeneration(StateNode node)
    {
        if (_generations.TryGetValue(node, out var generation))
        {
            _generations[node] = generation + 1;
        }
    }
}
