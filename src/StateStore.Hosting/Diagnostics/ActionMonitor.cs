using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace StateStore.Hosting;

/// <summary>Traces, measures and logs actions. It records names and outcomes, and never arguments, results or state.</summary>
internal sealed class ActionMonitor : IActionMonitor
{
    private const string OutcomeTag = "statestore.outcome";
    private const string ErrorTag = "error.type";

    private static readonly ActivitySource Source = new(StoreTelemetry.Name);
    private static readonly Meter SharedMeter = new(StoreTelemetry.Name);

    // The usual buckets start at five milliseconds, which nearly every synchronous action is far below.
    private static readonly InstrumentAdvice<double> Buckets = new() { HistogramBucketBoundaries = [1e-5, 1e-4, 0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10] };

    private readonly ILogger? _logger;
    private readonly Counter<long> _count;
    private readonly UpDownCounter<long> _active;
    private readonly Histogram<double> _duration;

    public ActionMonitor(ILogger? logger, IMeterFactory? meters)
    {
        _logger = logger;
        var meter = meters?.Create(StoreTelemetry.Name) ?? SharedMeter;
        _count = meter.CreateCounter<long>("statestore.action.count", "{action}", "Actions that have ended.");
        _active = meter.CreateUpDownCounter<long>("statestore.action.active", "{action}", "Actions that are running.");
        _duration = meter.CreateHistogram("statestore.action.duration", "s", "How long actions ran, with their middleware.", tags: null, Buckets);
    }

    public bool IsListening => Source.HasListeners() || _count.Enabled || _active.Enabled || _duration.Enabled;

    public void OnFailed(string storeName, string actionName, Exception error)
    {
        _logger?.ActionFailed(storeName, actionName, RedactedException.IfSecret(error));

        // Blazor's own message says to use InvokeAsync, which a store doesn't have.
        if (error is InvalidOperationException && error.Message.Contains("not associated with the Dispatcher", StringComparison.Ordinal))
        {
            _logger?.LeftDispatcher(storeName, actionName);
        }
    }

    public async ValueTask InvokeAsync(ActionContext context, ActionStep next)
    {
        var tags = new TagList { { "statestore.store", context.StoreName }, { "statestore.action", context.ActionName } };
        using var activity = Source.HasListeners() ? Source.StartActivity(context.ToString(), ActivityKind.Internal, parentContext: default, tags) : null;
        var clock = context.Scope.TimeProvider;
        var startedAt = clock.GetTimestamp();
        var isCounted = _active.Enabled;
        _active.Add(1, tags);
        Exception? thrown = null;
        try
        {
            await next(context);
        }
        catch (Exception error)
        {
            thrown = error;
            throw;
        }
        finally
        {
            if (isCounted)
            {
                _active.Add(-1, tags);
            }

            AddOutcome(context, thrown ?? context.Error, ref tags, activity);
            _count.Add(1, tags);
            _duration.Record(clock.GetElapsedTime(startedAt).TotalSeconds, tags);
        }
    }

    private static void AddOutcome(ActionContext context, Exception? error, ref TagList tags, Activity? activity)
    {
        var outcome = context.OutcomeOf(error);
        var outcomeText = outcome switch
        {
            ActionOutcome.Completed => "completed",
            ActionOutcome.Failed => "failed",
            _ => "cancelled",
        };
        tags.Add(OutcomeTag, outcomeText);
        activity?.SetTag(OutcomeTag, outcomeText);
        if (outcome == ActionOutcome.Failed)
        {
            // The message is left out, since it may quote a secret argument.
            var errorType = error!.GetType().FullName;
            tags.Add(ErrorTag, errorType);
            activity?.SetTag(ErrorTag, errorType).SetStatus(ActivityStatusCode.Error);
        }
    }
}
