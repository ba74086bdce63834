using System.Diagnostics.CodeAnalysis;

namespace StateStore.Forms;

/// <summary>
/// One async rule of one store. Its answer counts only for the inputs that it was given, so whether it is pending and what its errors are
/// follows from the state alone. The run that gets the answer is guarded by the store's scope.
/// </summary>
internal sealed class AsyncRule
{
    private readonly IStore _store;
    private readonly AsyncMethodRule _rule;
    private readonly Selection<object> _inputs;
    private readonly TrackedValue<Answer> _answer;
    private readonly Selection<object?> _unanswered;
    private readonly SyncRules _syncRules;
    private Run? _run;
    private bool _isStopped;

    public AsyncRule(IStore store, AsyncMethodRule rule, SyncRules syncRules, bool isWanted)
    {
        (_store, _rule, _syncRules, _inputs) = (store, rule, syncRules, Changes.Stamp(store, rule.Inputs(store)));
        _answer = new(store, new(_inputs.Value, isWanted ? Progress.Wanted : Progress.NotAsked, []));
        _unanswered = new(store, () => (_answer.Value.Inputs != _inputs.Value || _answer.Value.Progress == Progress.Wanted) && !IsBlocked ? _inputs.Value : null);
    }

    private enum Progress
    {
        NotAsked,
        Wanted,
        Given,
    }

    public bool IsPending => _unanswered.Value is not null;

    public ValidationError[] Errors => _answer.Value.Inputs == _inputs.Value ? _answer.Value.Errors : [];

    // There is no point in asking a server about a name that is too long.
    private bool IsBlocked => _syncRules.Errors.Any(error => ReferenceEquals(error.Store, _store) && _rule.Properties.Contains(error.Property));

    /// <summary>Has it run from now on. The caller may be a selector.</summary>
    public void Start()
    {
        Changes.Listen(_unanswered, Follow);
        if (IsPending)
        {
            Follow();
        }
    }

    /// <summary>Makes it pending unless it has a verdict on the present inputs.</summary>
    public void Want()
    {
        if (_answer.Value is { Progress: Progress.NotAsked } or { Errors: [{ Exception: not null }, ..] })
        {
            _answer.Value = new(_inputs.Value, Progress.Wanted, []);
        }
    }

    public void Forget() => _answer.Value = new(_inputs.Value, Progress.NotAsked, []);

    /// <summary>Starts it at once if it is pending. Call it inside a transaction.</summary>
    /// <returns>Ends with that run, or when a newer one replaces it. Null if there is nothing to wait for.</returns>
    public Task? Hurry()
    {
        var run = CurrentRun();
        run?.Begin();
        return run?.Ended;
    }

    public void Stop() => _store.GetScope().Batch(() =>
    {
        _isStopped = true;
        CurrentRun();
    });

    private void Follow() => _store.GetScope().Batch(() => CurrentRun()?.BeginAfter(_rule.Debounce));

    private Run? CurrentRun()
    {
        var inputs = _isStopped ? null : _unanswered.Value;
        if (_run?.Inputs != inputs)
        {
            _run?.Cancel();
            _run = inputs is null ? null : new(this, inputs);
        }

        return _run;
    }

    private void Finish(Run run, ValidationError[] errors) => _store.GetScope().Batch(() =>
    {
        if (_run == run && _inputs.Value == run.Inputs)
        {
            (_run, _answer.Value) = (null, new(run.Inputs, Progress.Given, errors));
        }

        // A rollback may have made an earlier question current again, and nobody hears of that.
        Follow();
    });

    private sealed record Answer(object Inputs, Progress Progress, ValidationError[] Errors);

    [SuppressMessage("Design", "CA1001", Justification = "The source has no timer or link, and the rule may keep its token.")]
    private sealed class Run(AsyncRule owner, object inputs)
    {
        private readonly CancellationTokenSource _cancellation = new();
        private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private ITimer? _timer;
        private bool _hasBegun;

        public object Inputs => inputs;

        public Task Ended => _ended.Task;

        private IStore Store => owner._store;

        public void BeginAfter(TimeSpan delay)
        {
            if (delay == TimeSpan.Zero)
            {
                Begin();
            }
            else if (!_hasBegun)
            {
                _timer ??= Store.GetScope().TimeProvider.CreateTimer(_ => BeginUnlessScopeEnded(), null, delay, Timeout.InfiniteTimeSpan);
            }
        }

        public void Begin()
        {
            if (!Interlocked.Exchange(ref _hasBegun, true))
            {
                _timer?.Dispose();

                // It must hold no lock, and must outlast an action whose write set it off.
                _ = Store.OutsideAsync(RunAsync);
            }
        }

        // The rule's callbacks must not run under the caller's lock.
        public void Cancel()
        {
            _timer?.Dispose();
            _ = _cancellation.CancelAsync();
            _ended.TrySetResult();
        }

        private void BeginUnlessScopeEnded()
        {
            if (!Store.GetScope().IsDisposed)
            {
                Begin();
            }
        }

        private async Task RunAsync()
        {
            try
            {
                if (await AskAsync() is { } errors)
                {
                    owner.Finish(this, errors);
                }
            }
            finally
            {
                _ended.TrySetResult();
            }
        }

        private async Task<ValidationError[]?> AskAsync()
        {
            try
            {
                _cancellation.Token.ThrowIfCancellationRequested();
                return RuleResults.Read(Store, owner._rule.Properties, await owner._rule.Run(Store, _cancellation.Token));
            }
            catch (Exception error)
            {
                return _cancellation.IsCancellationRequested ? null : RuleResults.Fail(Store, owner._rule.Properties, error);
            }
        }
    }
}
