using System.Globalization;

namespace StateStore;

/// <summary>
/// Logs each action as it ends: its arguments, outcome and duration on one line, and what it changed on the lines below.
/// Secrets are masked, and no value can break out of its line. Every property can be changed while actions run.
/// </summary>
/// <remarks>
/// An entry covers the action's own store and those in its scope's registry, with the changes of the actions it called. Results are not logged, values
/// are cut at 500 characters, and the exception of an action with a secret argument is logged without its message. If the writer throws, the error goes
/// to <see cref="StoreScope.OnError"/>.
/// </remarks>
public sealed partial class LoggerMiddleware : IActionMiddleware
{
    private readonly Action<string> _write;

    /// <summary>Logs to the console.</summary>
    public LoggerMiddleware()
        : this(static entry => Console.WriteLine(entry))
    {
    }

    /// <summary>Logs to a writer, one entry at a time.</summary>
    public LoggerMiddleware(TextWriter writer)
        : this(TextWriter.Synchronized(writer).WriteLine)
    {
    }

    /// <summary>Logs to a function.</summary>
    /// <param name="write">Gets each whole entry, with no lock held, on the thread where the action ended.</param>
    public LoggerMiddleware(Action<string> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        _write = write;
    }

    /// <summary>Whether actions that begin now are logged. The default is true.</summary>
    public bool IsEnabled
    {
        get;
        set
        {
            field = value;
            StopIdleRecorders();
        }
    } = true;

    /// <summary>Chooses the actions to log. The default is all.</summary>
    public Func<ActionContext, bool>? When { get; set; }

    /// <summary>How many changes an entry lists. The default is 50. With zero, none is recorded.</summary>
    public int MaxChanges
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    } = 50;

    /// <inheritdoc/>
    public ValueTask InvokeAsync(ActionContext context, ActionStep next) => IsEnabled && (When?.Invoke(context) ?? true) ? LogAsync(context, next) : next(context);

    /// <summary>Also logs the changes in the scope that no action's entry lists: direct writes, batches, loads, and writes to stores that are not registered.</summary>
    /// <returns>Dispose it to stop.</returns>
    public IDisposable LogAllChanges(StoreScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return new ScopeSubscription(scope, set => Write(scope, () =>
        [
            $"{DisplayText.OneLine(scope.Stores.NameOf(set.Node))} changed{((set.Action?.FullName ?? set.Origin?.Name) is { } cause ? $" ({DisplayText.OneLine(cause)})" : "")}",
            .. set.Changes.Take(MaxChanges).Select(change => change.ToString()),
            .. set.Changes.Count > MaxChanges ? [$"... and {set.Changes.Count - MaxChanges} more"] : (string[])[],
        ]), IsUnlisted);
    }

    private static string DescribeArguments(ActionContext call) => string.Join(", ", call.Definition.Parameters.Select((parameter, index) =>
        $"{parameter.Name}: " + (parameter.IsSecret
            ? DisplayText.Mask
            : ChangeValue.Show(call.Node, saving => call.Node.Shape.Layout.JsonOf(parameter).Codec.WriteBoxed(call.Arguments[index], saving)))));

    private static string DescribeEnding(ActionContext call, Exception? error, TimeSpan duration)
    {
        var time = string.Create(CultureInfo.InvariantCulture, $"{duration.TotalMilliseconds:0.##} ms");
        if (error is null || call.IsCancellation(error))
        {
            return error is null && call.IsAnswered ? $"completed in {time}" : $"cancelled after {time}";
        }

        return $"failed after {time}: {SecretErrors.Describe(call, error)}";
    }

    private async ValueTask LogAsync(ActionContext call, ActionStep next)
    {
        var heading = $"{DisplayText.OneLine(call.Scope.Stores.NameOf(call))}({DescribeArguments(call)})";
        var entry = Begin(call);
        call.Run?.OnWarning += warning => Write(call.Scope, () => [DisplayText.OneLine(warning.Message)]);
        var clock = call.Scope.TimeProvider;
        var start = clock.GetTimestamp();
        Exception? thrown = null;
        try
        {
            await next(call);
        }
        catch (Exception error)
        {
            thrown = error;
            throw;
        }
        finally
        {
            // Inside another action, what it changed is not final until that one has committed.
            heading = $"{heading} {DescribeEnding(call, thrown ?? call.Error, clock.GetElapsedTime(start))}";
            ThreadState.Current.Defer(() => Write(call.Scope, () => End(entry).Prepend(heading)));
            ThreadState.Current.Settle(thrown);
        }
    }

    private void Write(StoreScope scope, Func<IEnumerable<string>> lines)
    {
        try
        {
            _write(string.Join(Environment.NewLine + "  ", lines()));
        }
        catch (Exception error)
        {
            // A log that fails must not fail the action.
            scope.ReportInBackground(error);
        }
    }
}
