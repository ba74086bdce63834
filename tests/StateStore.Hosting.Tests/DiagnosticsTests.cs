using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace StateStore.Hosting.Tests;

public sealed class DiagnosticsTests : IDisposable
{
    private readonly RecordingLogger _log = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly ServiceProvider _provider;
    private readonly IServiceScope _scope;
    private readonly Counter _counter;

    public DiagnosticsTests()
    {
        _provider = Container.Build(services => services
            .AddLogging(logging => logging.AddProvider(_log))
            .AddMetrics()
            .AddSingleton<TimeProvider>(_clock)
            .AddStore<Counter>());
        _scope = _provider.CreateScope();
        _counter = _scope.Get<Counter>();
    }

    [Fact]
    public async Task A_discarded_write_to_another_store_is_logged_once_for_the_action()
    {
        var settings = _scope.Get<StoreScope>().Create(() => new Settings());
        using var warned = new SemaphoreSlim(0);
        using var warnings = _provider.GetStoreScope().OnWarning(_ => warned.Release());

        for (var i = 0; i < 2; i++)
        {
            var theme = new TaskCompletionSource<string>();
            _ = _counter.Actions.Await(async () => settings.Theme = await theme.Task);
            await _counter.Actions.Await(() => Task.CompletedTask);
            theme.SetResult("dark");
            Assert.True(await warned.WaitAsync(TimeSpan.FromMinutes(1)));
        }

        Assert.StartsWith("Counter/Await was superseded or ended, so what it then did to Settings was discarded.", Assert.Single(_log.Errors).Message);
    }

    public void Dispose()
    {
        _scope.Dispose();
        _provider.Dispose();
        _log.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_failed_action_is_logged_once_and_still_reaches_its_caller(bool withMiddleware)
    {
        using var middleware = withMiddleware ? _counter.Use((context, next) => next(context)) : null;

        var sync = Assert.Throws<FormatException>(() => _counter.Actions.Run(() => throw new FormatException()));
        var async = await Assert.ThrowsAsync<IOException>(() => _counter.Actions.Await(() => throw new IOException()));

        Assert.Equal([("The action Counter/Run failed.", sync), ("The action Counter/Await failed.", async)], _log.Errors);
    }

    [Fact]
    public async Task An_error_about_a_secret_is_logged_without_its_message_wherever_it_ends_up()
    {
        _counter.Watch(counter => counter.Count, _ => _counter.Actions.SignIn("hunter2"));

        await Assert.ThrowsAsync<FormatException>(() => _counter.Actions.Await(() =>
        {
            _counter.Actions.SignIn("hunter2");
            return Task.CompletedTask;
        }));
        _counter.Actions.Increment();

        // The action twice, its caller, and the listener.
        Assert.Equal(4, _log.Errors.Count);
        Assert.All(_log.Errors.Select(entry => entry.Error!.ToString()), text =>
        {
            Assert.DoesNotContain("hunter2", text, StringComparison.Ordinal);
            Assert.Contains("FormatException", text, StringComparison.Ordinal);
            Assert.Contains("SignIn", text, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_failed_listener_is_logged()
    {
        var error = new IOException();
        _counter.Watch(counter => counter.Count, _ => throw error);

        _counter.Actions.Increment();

        Assert.Same(error, Assert.Single(_log.Errors).Error);
    }

    [Fact]
    public void Without_logging_a_failed_listener_is_thrown()
    {
        using var provider = Container.Build(services => services.AddStore<Counter>(ServiceLifetime.Singleton));
        var counter = provider.GetRequiredService<Counter>();
        counter.Watch(counter => counter.Count, _ => throw new IOException());

        Assert.Throws<IOException>(counter.Actions.Increment);
    }

    [Fact]
    public void An_action_allocates_nothing_while_nobody_listens()
    {
        _counter.Actions.Increment();

        var before = GC.GetAllocatedBytesForCurrentThread();
        _counter.Actions.Increment();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public async Task An_action_is_a_span_that_is_the_parent_of_what_it_calls()
    {
        List<Activity> spans = [];
        using var listener = ListenToSpans(spans);

        await _counter.Actions.Await(async () =>
        {
            await Task.Yield();
            _counter.Actions.Increment();
        });

        Assert.Equal(["Counter/Increment", "Counter/Await"], spans.Select(span => span.DisplayName));
        Assert.Same(spans[1], spans[0].Parent);
        Assert.Null(Activity.Current);
    }

    [Fact]
    public void The_span_of_a_failure_holds_no_argument_or_message()
    {
        List<Activity> spans = [];
        using var listener = ListenToSpans(spans);

        Assert.Throws<FormatException>(() => _counter.Actions.SignIn("hunter2"));

        var span = Assert.Single(spans);
        Assert.Equal((ActivityStatusCode.Error, null), (span.Status, span.StatusDescription));
        Assert.Equal(["Counter", "SignIn", "failed", "System.FormatException"], span.TagObjects.Select(tag => tag.Value));
        Assert.Empty(span.Events);
    }

    [Fact]
    public async Task Instruments_count_and_time_actions_by_outcome()
    {
        List<string> measurements = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == _provider.GetService<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>(Record);
        listener.SetMeasurementEventCallback<double>(Record);
        listener.Start();

        var run = _counter.Actions.Await(() => Task.Delay(TimeSpan.FromSeconds(2), _clock));
        _clock.Advance(TimeSpan.FromSeconds(2));
        await run;

        string[] expected =
        [
            "statestore.action.active 1 Await",
            "statestore.action.active -1 Await",
            "statestore.action.count 1 completed",
            "statestore.action.duration 2 completed",
        ];
        Assert.Equal(expected, measurements);

        void Record<T>(Instrument instrument, T value, ReadOnlySpan<KeyValuePair<string, object?>> tags, object? state) =>
            measurements.Add($"{instrument.Name} {value} {tags[^1].Value}");
    }

    [Fact]
    public async Task A_cancelled_action_is_neither_completed_nor_an_error()
    {
        List<Activity> spans = [];
        using var listener = ListenToSpans(spans);
        var (reply, spanEnded) = (new TaskCompletionSource(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        listener.ActivityStopped += _ => spanEnded.TrySetResult();
        var run = _counter.Actions.Await(() => reply.Task);

        _counter.ActionStatus.Await.Cancel();
        reply.SetCanceled();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        await spanEnded.Task;

        var span = Assert.Single(spans);
        Assert.Equal(("cancelled", ActivityStatusCode.Unset), (span.GetTagItem("statestore.outcome"), span.Status));
        Assert.Empty(_log.Errors);
    }

    private static ActivityListener ListenToSpans(List<Activity> ended)
    {
        var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == StoreTelemetry.Name,
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = ended.Add,
        };
        ActivitySource.AddActivityListener(listener);
        return listener;
    }
}
