using System.Runtime.ExceptionServices;

namespace StateStore.Testing;

/// <summary>
/// The errors that have reached no caller: those given to the scope's handler, and those in an async action's task.
/// A task doesn't tell whether it was awaited, but awaiting it throws its exception again, and that can be seen.
/// </summary>
internal sealed class UnseenErrors : IActionMiddleware, IDisposable
{
    private readonly List<(Exception Error, ActionContext? Call)> _errors = [];

    public UnseenErrors() => AppDomain.CurrentDomain.FirstChanceException += OnThrown;

    public void Add(Exception error) => Add(error, call: null);

    /// <summary>Takes the oldest of that type, which then counts as seen.</summary>
    public TException? Take<TException>()
        where TException : Exception
    {
        lock (_errors)
        {
            var taken = _errors.Select(item => item.Error).OfType<TException>().FirstOrDefault();
            _errors.RemoveAll(item => item.Error == taken);
            return taken;
        }
    }

    public List<(Exception Error, string Text)> List()
    {
        lock (_errors)
        {
            return _errors.ConvertAll(item => (item.Error, $"{item.Call?.ToString() ?? "A listener or background work"} failed with {Describe(item.Error)}"));
        }
    }

    public static string Describe(Exception error) => $"{DisplayText.TypeName(error.GetType())}: {DisplayText.OneLine(error.Message)}";

    public ValueTask InvokeAsync(ActionContext context, ActionStep next) => context.IsAsync ? WatchAsync(context, next) : next(context);

    public void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= OnThrown;

    public override string ToString() => nameof(StoreTest);

    private async ValueTask WatchAsync(ActionContext call, ActionStep next)
    {
        try
        {
            await next(call);
        }
        catch (Exception error) when (call.OutcomeOf(error) == ActionOutcome.Failed && !call.Run!.HasEnded)
        {
            Add(error, call);
            throw;
        }
    }

    private void Add(Exception error, ActionContext? call)
    {
        lock (_errors)
        {
            _errors.Add((error, call));
        }
    }

    private void OnThrown(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        lock (_errors)
        {
            _errors.RemoveAll(item => item.Call?.Run!.HasEnded == true
                && (thrown.Exception == item.Error || (thrown.Exception as AggregateException)?.InnerExceptions.Contains(item.Error) == true));
        }
    }
}
