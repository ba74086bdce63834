using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>A stage that runs a user's function for each row of its source, and again for the rows where something it read has changed.</summary>
internal abstract class FunctionStage<TSource, T> : Stage<T>
{
    /// <summary>How far it has read the source's log.</summary>
    protected long Seen;

    private readonly Stage<TSource> _source;

    // The row that threw or was interrupted. The others wait, so that a function that throws for all of them throws once.
    private int _unfinished = NoRow;
    private ExceptionDispatchInfo? _failure;
    private SharedInputs? _shared;

    protected FunctionStage(Stage<TSource> source)
        : base(source) => (_source, Reads) = (source, new(this));

    public sealed override Edge?[] InputsOfParts => Reads.Lists;

    protected RowInputs Reads { get; }

    /// <summary>Whether a result must stay the same object, so that no row may run without need.</summary>
    protected virtual bool KeepsIdentity => false;

    public sealed override Edge NewEdge(Source source) => Reads.Running == NoRow ? base.NewEdge(source) : new PartEdge(source, this, Reads.Running);

    public sealed override void OnPartMarked(int part, ThreadState thread) => Reads.OnMarked(part, thread);

    public sealed override void SetObserved(bool isObserved, ThreadState thread)
    {
        Reads.SetObserved(isObserved, thread);
        base.SetObserved(isObserved, thread);
    }

    public sealed override void ForgetResults()
    {
        base.ForgetResults();
        MakeAllRowsRun();
    }

    /// <summary>Where it keeps the value that the function is given for a row.</summary>
    protected abstract ref TSource ArgumentOf(int row);

    /// <summary>Calls the function, and shows or hides the row if the result calls for it.</summary>
    protected abstract void Apply(int row);

    /// <summary>Called before a result that was good is replaced or dropped.</summary>
    protected virtual void OnSuperseding(int row)
    {
    }

    protected virtual void Clear(int row) => Values[row] = default!;

    protected sealed override ExceptionDispatchInfo? Update(ThreadState thread)
    {
        var error = ReadSource(thread);

        // The rows' inputs are not in its list, so it has to run whenever it is suspect.
        FirstInput!.Version = Edge.NoVersion;
        if (error is not null)
        {
            return error;
        }

        if (_shared?.TryTrack(thread) == false)
        {
            MakeAllRowsRun();
        }

        var readsOtherScopes = ReadsOtherScopes;
        Reads.FindSuspects(thread);
        if (Seen != _source.Clock)
        {
            FollowSource(thread);
        }

        if (_source.Count >= SharedInputs.MinRows && Reads.SuspectCount >= _source.Count / 2 && _unfinished == NoRow && !KeepsIdentity)
        {
            FindSharedInputs(thread);
        }

        _unfinished = _unfinished == NoRow ? Reads.TakeSuspect() : _unfinished;
        while (_unfinished != NoRow && TryFinish(_unfinished, thread))
        {
            _unfinished = Reads.TakeSuspect();
        }

        ReadsOtherScopes = readsOtherScopes || Reads.ReachOtherScopes;
        return _failure;
    }

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        Reads.Grow(capacity);
    }

    /// <summary>A rollback has given the row an earlier result.</summary>
    protected void OnRestored(int row)
    {
        Flags(row) = (Flags(row) | RowFlags.Known) & ~RowFlags.MustRun;
        Reads.Suspect(row);
        if (row == _unfinished)
        {
            (_unfinished, _failure) = (NoRow, null);
        }
    }

    private void MakeAllRowsRun()
    {
        for (var row = 0; row < Capacity; row++)
        {
            Flags(row) |= RowFlags.MustRun;
        }

        Reads.SuspectAll();
    }

    private void FindSharedInputs(ThreadState thread)
    {
        Span<int> sample = stackalloc int[SharedInputs.SampleSize];
        var (count, skip, stride) = (0, 0, _source.Count / sample.Length);
        for (var row = 0; count < sample.Length; row++)
        {
            if (_source.Has(row) && skip-- == 0)
            {
                (sample[count++], _unfinished, skip) = (row, row, stride - 1);
                if (!TryFinish(row, thread))
                {
                    return;
                }

                _unfinished = NoRow;
            }
        }

        (_shared ??= new(this)).AddCommon(Reads.Lists, sample, thread);
    }

    private void FollowSource(ThreadState thread)
    {
        foreach (var row in _source.ChangedSince(Seen))
        {
            var isKnown = (Flags(row) & RowFlags.Known) != 0;
            if (_source.Has(row))
            {
                if (!isKnown || !SameValue<TSource>.AreSame(ArgumentOf(row), _source[row]))
                {
                    Supersede(row);
                    ArgumentOf(row) = _source[row];
                    Flags(row) |= RowFlags.Known | RowFlags.MustRun;
                    Reads.Suspect(row);
                }

                if (Has(row))
                {
                    Show(row);
                }
            }
            else if (isKnown)
            {
                Supersede(row);
                Hide(row);
                Reads.Replace(row, [], thread);
                Clear(row);
                Flags(row) = RowFlags.None;
            }
        }

        Seen = _source.Clock;
    }

    private void Supersede(int row)
    {
        if ((Flags(row) & (RowFlags.Known | RowFlags.MustRun)) == RowFlags.Known && !(row == _unfinished && _failure is not null))
        {
            OnSuperseding(row);
        }
    }

    private bool TryFinish(int row, ThreadState thread)
    {
        if ((Flags(row) & RowFlags.Known) == 0)
        {
            _failure = null;
        }
        else if ((Flags(row) & RowFlags.MustRun) != 0 || Reads.HaveChanged(row, thread))
        {
            Supersede(row);
            Flags(row) |= RowFlags.MustRun;
            Run(row, thread);
            Flags(row) &= ~RowFlags.MustRun;
        }

        return _failure is null;
    }

    private void Run(int row, ThreadState thread)
    {
        _failure = null;
        Evaluation.Begin(out var evaluation, this, thread);
        evaluation.Inputs = Reads.Open(row);
        _shared?.HideFromRow();
        try
        {
            try
            {
                Apply(row);
            }
            catch (Exception error) when (thread.Interruption is null)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
            }

            thread.ThrowIfInterrupted();
        }
        finally
        {
            evaluation.End(thread);
            Reads.Close(ReadsOtherScopes);
        }
    }
}
