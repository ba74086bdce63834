using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>
/// One operator of a live view: a set of numbered rows, and a way to compare their places. A row keeps its number while it changes or moves,
/// and a stage that only narrows, maps or sorts its source uses the source's numbers.
/// A stage logs each row that came, went, got another value or may have moved. Two rows that it doesn't log keep their order.
/// Later stages pull from that log and look at the rows as they are now, so a stage never refers to its readers, and a rollback is just more changes.
/// </summary>
internal abstract class Stage(CollectionNode collection, Stage? source) : Selector(collection)
{
    public const int NoRow = -1;

    protected ChangeLog Log = new();

    // Not an array of the enum, which would bring enum formatting and custom attributes into a Native AOT app.
    private byte[] _flags = [];
    private long _clockOfVersion;
    private StageCache? _derived;
    private Reading<int>? _count;
    private Reading<bool>? _hasRows;
    private Keeper? _keeper;

    /// <summary>What asked for it, if the same request may be given it again.</summary>
    public StageKey Key { get; set; }

    /// <summary>The public object that shows it, once there is one.</summary>
    public object? View { get; set; }

    /// <summary>The groupings that put rows into it or into its sources, outermost first. Whoever reads it must read those before.</summary>
    public Keeper[] Groupings { get; protected init; } = source?.Groupings ?? [];

    public CollectionNode Collection => collection;

    public Stage? Source => source;

    public int Count { get; private set; }

    /// <summary>All row numbers are below this.</summary>
    public int Capacity => _flags.Length;

    /// <inheritdoc cref="ChangeLog.Clock"/>
    public long Clock => Log.Clock;

    public StageCache Derived => _derived ?? StoreNode.Publish(ref _derived, new());

    public Selector<int> CountSelector => _count ?? StoreNode.Publish(ref _count, new(this, static stage => stage.Count));

    public Selector<bool> HasRowsSelector => _hasRows ?? StoreNode.Publish(ref _hasRows, new(this, static stage => stage.Count > 0));

    public Keeper Keeper => _keeper ?? StoreNode.Publish(ref _keeper, new(this));

    public override string Description => $"a live view of {collection.Kind}";

    public bool Has(int row) => (uint)row < (uint)_flags.Length && (Flags(row) & RowFlags.Present) != 0;

    /// <summary>Which of two rows comes first. It may run a user's comparer.</summary>
    public virtual int Compare(int left, int right) => source!.Compare(left, right);

    public ChangeLog.Rows ChangedSince(long clock) => Log.Since(clock);

    public bool HasChangedSince(int row, long clock) => Log.HasChangedSince(row, clock);

    /// <summary>Reads a selector of this stage, from any thread.</summary>
    public T Read<T>(Selector<T> selector) => Operation.Read(Home, new Arguments<Stage, Selector<T>>(this, selector), static (read, thread) =>
    {
        read.Item1.ReadGroupings(thread)?.Throw();
        return read.Item2.ReadHeld(thread);
    });

    /// <summary>Brings it up to date for a reader that is not one of its own later stages.</summary>
    /// <returns>Why that failed.</returns>
    public ExceptionDispatchInfo? ReadFromOutside(ThreadState thread) => ReadGroupings(thread) ?? ReadAsInput(this, thread);

    /// <summary>Brings the selector up to date as an input of the running evaluation, if there is one.</summary>
    /// <returns>What it threw.</returns>
    public static ExceptionDispatchInfo? ReadAsInput(Selector selector, ThreadState thread)
    {
        selector.RefreshForReading(thread);
        thread.Reader?.Track(selector, thread);
        return selector.Error;
    }

    public ExceptionDispatchInfo? ReadGroupings(ThreadState thread)
    {
        foreach (var grouping in Groupings)
        {
            // A row function over the groups runs after the grouping anyway. If each row depended on it too, each would be checked at every change.
            if (!(thread.Reader is Stage reader && reader.ComesAfter(grouping.Stage)) && ReadAsInput(grouping, thread) is { } error)
            {
                return error;
            }
        }

        return null;
    }

    // A stage holds a user's function, and so perhaps a store that the collection outlives.
    public sealed override WeakEdge NewStandIn(Edge edge) => NewWeakEdge(edge);

    /// <summary>Catches up with the source. After an exception, the next call must be able to finish the work.</summary>
    /// <returns>The error to show in place of the rows.</returns>
    protected abstract ExceptionDispatchInfo? Update(ThreadState thread);

    protected sealed override void Compute()
    {
        var thread = ThreadState.Current;
        var error = Update(thread);
        if (Clock != _clockOfVersion || error != Error || Version == 0)
        {
            SetResult(thread.NextStamp(), error);
        }
    }

    protected void SetResult(long version, ExceptionDispatchInfo? error) => (Version, Error, _clockOfVersion) = (version, error, Clock);

    /// <summary>Has it update again, after a rollback has changed it behind its inputs' back.</summary>
    protected void Invalidate(ThreadState thread)
    {
        MustRun = true;
        thread.NextChange(Home.Scope);
        Marking.MarkHeld(this, thread);
    }

    /// <summary>Reads the source, and makes room for its row numbers.</summary>
    protected ExceptionDispatchInfo? ReadSource(ThreadState thread)
    {
        var error = ReadAsInput(source!, thread);
        if (source!.Capacity > Capacity)
        {
            Grow(source.Capacity);
        }

        return error;
    }

    protected virtual void Grow(int capacity)
    {
        Array.Resize(ref _flags, capacity);
        Log.Grow(capacity);
    }

    protected ref RowFlags Flags(int row) => ref Unsafe.As<byte, RowFlags>(ref _flags[row]);

    /// <summary>Puts a row in, or says that it has changed.</summary>
    protected void Show(int row)
    {
        Count += Has(row) ? 0 : 1;
        Flags(row) |= RowFlags.Present;
        Log.Add(row);
    }

    protected void Hide(int row)
    {
        if (Has(row))
        {
            Count--;
            Flags(row) &= ~RowFlags.Present;
            Log.Add(row);
        }
    }

    private bool ComesAfter(Stage other) => source is not null && (source == other || source.ComesAfter(other));
}
