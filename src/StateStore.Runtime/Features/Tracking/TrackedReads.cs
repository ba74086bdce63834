namespace StateStore;

/// <summary>The inputs of a <see cref="ReadTracker"/>: those of its last whole run, and then those that were added in pieces.</summary>
internal sealed class TrackedReads(ReadTracker tracker, StoreScope scope, Action onStale, string name) : Reaction(scope.Home)
{
    private HashSet<Source>? _laterInputs;

    // Where the next addition goes, once one has had to find out.
    private Edge? _lastInput;
    private volatile bool _isStale;
    private bool _isReading;

    public override string Description => name;

    public ReadTracker Tracker => tracker;

    public bool IsStale => _isStale;

    public override bool Prepare(ThreadState thread) => !_isStale && (_isStale = DeepRecursion.InputsChanged(this, thread));

    public override void Invoke(ThreadState thread) => onStale();

    // Drawing is no part of a loop of listeners, and the screen must show where the loop stopped.
    public override void Skip(ThreadState thread) => onStale();

    public void Run(Action read, bool isAddition)
    {
        ArgumentNullException.ThrowIfNull(read);
        if (isAddition && ThreadState.Current.Reader == this)
        {
            read();
            return;
        }

        Operation.Read(Home, (reads: this, read, isAddition), static (run, thread) => run.reads.RunHeld(run.read, run.isAddition, thread));
    }

    public void Rearm() => Operation.Read(Home, this, static (reads, thread) =>
    {
        InputCheck.RefreshInputs(reads, thread);
        return reads._isStale = false;
    });

    /// <summary>The stores, collections and scopes that were read.</summary>
    public HashSet<ScopeMember> Homes(bool throughSelectors) => Operation.Read(Home, this, (reads, thread) =>
        reads.Inputs(throughSelectors, thread.Retain).Select(input => input.Edge.Source.Home).ToHashSet());

    protected override void OnDetached(ThreadState thread) => _lastInput = null;

    private NoResult RunHeld(Action read, bool isAddition, ThreadState thread)
    {
        if (_isReading)
        {
            throw new InvalidOperationException($"Tracking began again in the middle of {name}. Call TrackMore there, or give the inner part a tracker of its own.");
        }

        var kept = _lastInput = isAddition ? _lastInput ?? LastInput : null;
        if (!isAddition)
        {
            _isStale = false;
            _laterInputs?.Clear();
        }

        Evaluation.Begin(out var evaluation, this, thread);
        try
        {
            _isReading = true;
            evaluation.Inputs = new(this, after: kept);
            ReadAndKeepNewInputs(read, isAddition, ref evaluation.Inputs, thread);
            thread.ThrowIfInterrupted();
            return default;
        }
        finally
        {
            _isReading = false;
            evaluation.End(thread);
        }
    }

    private void ReadAndKeepNewInputs(Action read, bool isAddition, ref InputCursor inputs, ThreadState thread)
    {
        try
        {
            read();
        }
        catch when (thread.Interruption is not null)
        {
            // The function may have wrapped it in an exception of its own. The caller throws it as it was.
        }
        finally
        {
            if (isAddition && thread.Interruption is null)
            {
                LeaveRepeatsUnread();
                inputs = new(this, after: _lastInput);
            }

            ListIfReadingOtherScopes();
        }
    }

    // The same piece may run any number of times. Inputs that it added before go to the end, where the evaluation drops them.
    private void LeaveRepeatsUnread()
    {
        Edge? repeats = null;
        for (var edge = _lastInput is null ? FirstInput : _lastInput.NextInput; edge is not null;)
        {
            var next = edge.NextInput;
            if ((_laterInputs ??= []).Add(edge.Source))
            {
                Append(edge);
                _lastInput = edge;
            }
            else
            {
                (edge.NextInput, repeats) = (repeats, edge);
            }

            edge = next;
        }

        Append(repeats);

        void Append(Edge? edge) => (_lastInput is null ? ref FirstInput : ref _lastInput.NextInput) = edge;
    }
}
