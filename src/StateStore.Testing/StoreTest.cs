using System.Collections.Concurrent;

namespace StateStore.Testing;

/// <summary>
/// One test's own scope and clock. It records what its stores do and checks exactly what a step changes.
/// Disposing it fails the test if an action is still running or an error reached nobody.
/// </summary>
public sealed partial class StoreTest : IDisposable
{
    private readonly UnseenErrors _errors = new();
    private readonly ConcurrentQueue<StoreEntry> _stores = new();
    private readonly ConcurrentQueue<ActionEvent> _actions = new();
    private readonly ConcurrentQueue<ChangeSet> _changes = new();
    private readonly ConcurrentQueue<StoreWarning> _warnings = new();
    private readonly TurnContext _turns;
    private readonly TestClock _clock;
    private bool _hasFailed;
    private bool _isDisposed;

    /// <summary>Starts a test.</summary>
    /// <param name="startTime">What the clock shows at first. The default is the start of the year 2000, UTC.</param>
    public StoreTest(DateTimeOffset? startTime = null)
    {
        _turns = new(_errors.Add);
        _clock = new(startTime ?? new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero), _turns);
        Scope = new() { TimeProvider = _clock, OnError = _errors.Add };
        Scope.Use(_errors);
        Scope.Use(RefuseInDescription, nameof(StoreTest));
        Scope.OnAction(_actions.Enqueue);
        Scope.OnStoreCreated(Follow);
        Scope.OnWarning(_warnings.Enqueue);
    }

    /// <summary>The scope of the test's stores, for adding middleware, services or a JSON context.</summary>
    public StoreScope Scope { get; }

    /// <summary>The scope's clock, to give to fakes too. It moves only with <see cref="Advance"/>.</summary>
    public TimeProvider Clock => _clock;

    /// <summary>The actions that have ended so far, in that order.</summary>
    public IReadOnlyList<ActionEvent> Actions => [.. _actions];

    /// <summary>What each transaction so far changed in the test's stores.</summary>
    public IReadOnlyList<ChangeSet> Changes => [.. _changes];

    /// <summary>The warnings so far, such as of a discarded write. They fail no test by themselves, but every failure lists them.</summary>
    public IReadOnlyList<StoreWarning> Warnings => [.. _warnings];

    /// <inheritdoc cref="StoreScope.Create"/>
    /// <summary>Creates a store in the test's scope. Every check covers it from now on.</summary>
    public TStore Create<TStore>(Func<TStore> factory, object? key = null)
        where TStore : class, IStore => _turns.RunTurn(() => Scope.Create(factory, key));

    /// <summary>
    /// Runs a step without checking what it changes, and returns when every action has gone as far as it can.
    /// Start async actions this way or with <c>Expect</c>, so that <see cref="Advance"/> can keep in step with them.
    /// </summary>
    public void Run(Action step)
    {
        ArgumentNullException.ThrowIfNull(step);
        _turns.RunTurn(step);
    }

    /// <inheritdoc cref="Run(Action)"/>
    /// <returns>What the step returned. The task of an async action may still be running.</returns>
    public T Run<T>(Func<T> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return _turns.RunTurn(step);
    }

    /// <summary>Moves the clock forward. At each timer on the way it stops until the actions have gone as far as they can.</summary>
    /// <exception cref="StoreTestException">A running action was started outside the test's steps, so that the result would depend on timing.</exception>
    public void Advance(TimeSpan time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, TimeSpan.Zero);
        if (Running().Find(call => call.Run!.CallerContext != _turns) is { } stray)
        {
            throw Fail($"{stray} was started outside the test's steps, so Advance can't tell when it has caught up. Start it inside test.Run or test.Expect.");
        }

        _clock.Advance(time);
    }

    /// <summary>Takes the oldest error of that type that reached nobody: a listener's, or that of an async action that was not awaited.</summary>
    /// <exception cref="StoreTestException">There is none.</exception>
    public TException TakeError<TException>()
        where TException : Exception => _turns.RunTurn(_errors.Take<TException>) ?? throw Fail(
            $"There is no unseen {DisplayText.TypeName(typeof(TException))}.{string.Concat(_errors.List().Select(error => $"\n  {error.Text}"))}");

    /// <summary>Empties <see cref="Actions"/>, <see cref="Changes"/> and <see cref="Warnings"/>, for instance after setting the scene.</summary>
    public void ClearRecords()
    {
        _actions.Clear();
        _changes.Clear();
        _warnings.Clear();
    }

    /// <summary>Ends the test and disposes its scope. After a failed check it reports nothing more, so as not to hide that failure.</summary>
    /// <exception cref="StoreTestException">An action is still running, or an error reached nobody.</exception>
    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        // A test that has disposed the scope itself has cancelled its actions, but may still have missed errors.
        _isDisposed = true;
        var (running, errors) = _turns.RunTurn(() => (Scope.IsDisposed ? [] : Running(), _errors.List()));
        List<string> problems = [];
        if (running.Count > 0)
        {
            problems.Add(
                $"The test ended with actions still running:\n{string.Concat(running.Select(call => $"  {call}\n"))}" +
                $"Await them, or cancel them through ActionStatus.{ClockHint()}");
        }

        if (errors.Count > 0)
        {
            problems.Add(
                $"The test ended with errors that nobody saw:\n{string.Concat(errors.Select(error => $"  {error.Text}\n"))}" +
                "If the test expects one, await the action's task or call test.TakeError.");
        }

        _errors.Dispose();
        _turns.RunTurn(Scope.Dispose);
        if (problems.Count > 0 && !_hasFailed)
        {
            throw Fail(string.Join("\n\n", problems), errors.FirstOrDefault().Error);
        }
    }

    private List<ActionContext> Running() => Scope.Batch(() => Scope.RunningCalls().ToList());

    private string ClockHint() => _clock.UntilNextTimer is { } wait
        ? FormattableString.Invariant($" The next timer is due in {wait.TotalMilliseconds} ms, and only test.Advance moves the clock.")
        : "";

    private void Follow(StoreEntry entry)
    {
        if (!_stores.Any(known => ReferenceEquals(known.Store, entry.Store)))
        {
            _stores.Enqueue(entry);
            entry.Store.OnChange(_changes.Enqueue);
        }
    }

    private StoreTestException Fail(string message, Exception? cause = null)
    {
        _hasFailed = true;
        return new(message + string.Concat(_warnings.Select(warning => $"\nWarning: {warning}")), cause);
    }
}
