namespace StateStore;

/// <summary>
/// What a stage's function read for each row, and which rows that may have changed for. The edges are linked while the stage is observed,
/// and a mark queues just its row. Otherwise every row's versions are compared, as for any unobserved selector.
/// </summary>
internal sealed class RowInputs(Stage stage)
{
    private readonly Queue<int> _suspects = [];

    // Holds the edges of the running row, since a cursor needs something to hang a list on.
    private readonly Edge _head = new(stage, stage);
    private bool[] _isSuspect = [];
    private Edge?[] _lists = [];
    private OtherScopeInputs? _otherScopes;
    private StoreScope? _scope;
    private bool _mustCheckAll;

    public Edge?[] Lists => _lists;

    /// <summary>The row that new edges are for.</summary>
    public int Running { get; private set; } = Stage.NoRow;

    public bool ReachOtherScopes => _otherScopes is { IsEmpty: false };

    private OtherScopeInputs OtherScopes => _otherScopes ?? StoreNode.Publish(ref _otherScopes, new(stage));

    public void Grow(int capacity)
    {
        Array.Resize(ref _lists, capacity);
        Array.Resize(ref _isSuspect, capacity);
    }

    public void Suspect(int row)
    {
        if (!_isSuspect[row])
        {
            _isSuspect[row] = true;
            _suspects.Enqueue(row);
        }
    }

    /// <returns><see cref="Stage.NoRow"/> if there is none.</returns>
    public int TakeSuspect()
    {
        if (!_suspects.TryDequeue(out var row))
        {
            return Stage.NoRow;
        }

        _isSuspect[row] = false;
        return row;
    }

    public void OnMarked(int row, ThreadState thread)
    {
        if (thread.Holds(stage.Home.Scope))
        {
            Suspect(row);
        }
        else
        {
            OtherScopes.OnMarked(row);
        }
    }

    public void SetObserved(bool isObserved, ThreadState thread)
    {
        // Linking compares versions, but that of a key nobody has pulled yet may be behind.
        _mustCheckAll |= !stage.IsObserved && (stage.IsSuspect || stage.IsBusy);
        for (var row = _lists.Length - 1; row >= 0; row--)
        {
            Linking.SyncNext(_lists[row], isObserved, thread);
        }

        Linking.SyncNext(_head.NextInput, isObserved, thread);
    }

    /// <summary>Adds the suspects that no mark has brought.</summary>
    public void FindSuspects(ThreadState thread)
    {
        var hasMoved = _scope != stage.Home.Scope;
        if (!_mustCheckAll && stage.IsObserved && !hasMoved && _otherScopes?.TryCollectMarks(this, thread) != false)
        {
            return;
        }

        (_mustCheckAll, _scope) = (false, stage.Home.Scope);
        _otherScopes?.Clear();
        for (var row = 0; row < _lists.Length; row++)
        {
            if (_lists[row] is not null)
            {
                Suspect(row);
            }
        }
    }

    /// <summary>Like <see cref="InputCheck"/>, for one row.</summary>
    public bool HaveChanged(int row, ThreadState thread)
    {
        for (var edge = _lists[row]; edge is not null; edge = edge.NextInput)
        {
            var source = edge.Source;
            thread.Retain(source.Home);
            if (source.Kind == SourceKind.Pulled)
            {
                source.Pull();
            }
            else if (source.Kind == SourceKind.Selector && !Unsafe.As<Selector>(source).IsBusy)
            {
                Unsafe.As<Selector>(source).Refresh(thread);
            }

            if (source.Version != edge.Version || source is Selector { IsBusy: true })
            {
                return true;
            }

            NoteScopeOf(source);
        }

        return false;
    }

    /// <summary>A cursor over the row's inputs. <see cref="Close"/> must follow.</summary>
    public InputCursor Open(int row)
    {
        (Running, _head.NextInput, _lists[row]) = (row, _lists[row], null);
        return new(stage, after: _head);
    }

    public void Close(bool mayReadOtherScopes)
    {
        var first = _lists[Running] = _head.NextInput;
        (Running, _head.NextInput) = (Stage.NoRow, null);
        for (var edge = mayReadOtherScopes ? first : null; edge is not null; edge = edge.NextInput)
        {
            NoteScopeOf(edge.Source);
        }
    }

    public (Source Source, long Version)[] Copy(int row)
    {
        List<(Source, long)> inputs = [];
        for (var edge = _lists[row]; edge is not null; edge = edge.NextInput)
        {
            inputs.Add((edge.Source, edge.Version));
        }

        return [.. inputs];
    }

    public void Replace(int row, ReadOnlySpan<(Source Source, long Version)> inputs, ThreadState thread)
    {
        var cursor = Open(row);
        foreach (var (source, version) in inputs)
        {
            cursor.Add(source, version, thread);
        }

        cursor.DropUnread(thread);
        Close(mayReadOtherScopes: true);
    }

    private void NoteScopeOf(Source source)
    {
        if (source.Home.Scope != stage.Home.Scope || (source.Kind == SourceKind.Selector && Unsafe.As<Selector>(source).ReadsOtherScopes))
        {
            OtherScopes.Add(source);
        }
    }
}
