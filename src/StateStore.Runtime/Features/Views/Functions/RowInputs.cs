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

    // All rows in this range are suspect too, without being queued.
    private int _sweep;
    private int _sweepEnd;

    public Edge?[] Lists => _lists;

    /// <summary>The row that new edges are for.</summary>
    public int Running { get; private set; } = Stage.NoRow;

    public int SuspectCount => _suspects.Count + _sweepEnd - _sweep;

    public bool ReachOtherScopes => _otherScopes is { IsEmpty: false };

    private OtherScopeInputs OtherScopes => _otherScopes ?? StoreNode.Publish(ref _otherScopes, new(stage));

    /// <summary>Brings the source up to date, and compares its version. A cycle counts as a change, so that running the function reports it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasChanged(Source source, long version, ThreadState thread)
    {
        thread.Retain(source.Home);
        if (source.Kind == SourceKind.Pulled)
        {
            source.Pull();
        }
        else if (source.Kind == SourceKind.Selector)
        {
            if (Unsafe.As<Selector>(source).IsBusy)
            {
                return true;
            }

            Unsafe.As<Selector>(source).Refresh(thread);
        }

        return source.Version != version;
    }

    public void Grow(int capacity)
    {
        Array.Resize(ref _lists, capacity);
        Array.Resize(ref _isSuspect, capacity);
    }

    public void Suspect(int row)
    {
        if ((row < _sweep || row >= _sweepEnd) && !_isSuspect[row])
        {
            _isSuspect[row] = true;
            _suspects.Enqueue(row);
        }
    }

    public void SuspectAll() => (_sweep, _sweepEnd) = (0, _lists.Length);

    /// <returns><see cref="Stage.NoRow"/> if there is none.</returns>
    public int TakeSuspect()
    {
        if (_sweep < _sweepEnd)
        {
            return _sweep++;
        }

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
            Linking.SyncNext(row == Running ? _head.NextInput : _lists[row], isObserved, thread);
        }
    }

    /// <summary>Adds the suspects that no mark has brought, which are all rows if marks may have been missed.</summary>
    public void FindSuspects(ThreadState thread)
    {
        var hasMoved = _scope != stage.Home.Scope;
        if (!_mustCheckAll && stage.IsObserved && !hasMoved && _otherScopes?.TryCollectMarks(this, thread) != false)
        {
            return;
        }

        (_mustCheckAll, _scope) = (false, stage.Home.Scope);
        _otherScopes?.Clear();
        SuspectAll();
    }

    /// <summary>Like <see cref="InputCheck"/>, for one row.</summary>
    public bool HaveChanged(int row, ThreadState thread)
    {
        for (var edge = _lists[row]; edge is not null; edge = edge.NextInput)
        {
            if (HasChanged(edge.Source, edge.Version, thread))
            {
                return true;
            }

            NoteScopeOf(edge.Source);
        }

        return false;
    }

    /// <summary>A cursor over the row's inputs. <see cref="Close"/> must follow.</summary>
    public InputCursor Open(int row)
    {
        (Running, _head.NextInput) = (row, _lists[row]);
        return new(stage, after: _head);
    }

    public void Close(bool mayReadOtherScopes)
    {
        var first = _head.NextInput;
        if (_lists[Running] != first)
        {
            _lists[Running] = first;
        }

        (Running, _head.NextInput) = (Stage.NoRow, null);
        for (var edge = mayReadOtherScopes ? first : null; edge is not null; edge = edge.NextInput)
        {
            NoteScopeOf(edge.Source);
        }
    }

    public InputAsRead[] Copy(int row)
    {
        List<InputAsRead> inputs = [];
        for (var edge = _lists[row]; edge is not null; edge = edge.NextInput)
        {
            inputs.Add(new(edge));
        }

        return [.. inputs];
    }

    public void Replace(int row, ReadOnlySpan<InputAsRead> inputs, ThreadState thread)
    {
        var cursor = Open(row);
        foreach (var input in inputs)
        {
            cursor.Add(input.Source, input.Version, thread);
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
