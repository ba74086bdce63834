using System.Runtime.ExceptionServices;
using System.Windows.Input;

namespace StateStore;

/// <summary>
/// An action as an <see cref="ICommand"/>. While it has handlers, it watches the answers that <see cref="CanExecute"/> has given.
/// One command serves the buttons of many rows, so when answers depend on the parameter it forgets them all at each
/// <see cref="CanExecuteChanged"/>, and the buttons that are still there ask again. Its state is guarded by the store's gate.
/// </summary>
internal sealed class StoreCommand(StoreNode node, string name, Func<object?, Task?> run, Func<bool>? canRun, Func<object?, bool> allows, bool dependsOnParameter) : ICommand
{
    private static readonly object NoParameter = new();

    // Looked up here, because a derived store can override the action with another policy.
    private readonly ActionStatus? _dropStatus =
        Array.Exists(node.Shape.Actions, action => action.Name == name && action is AsyncAction { Concurrency: Concurrency.Drop }) ? ActionStatus.Of(node, name) : null;

    private readonly Dictionary<object, IDisposable> _watchers = new(ParameterComparer.Instance);
    private HandlerList _handlers = new(node);
    private int _departures;

    // A control may ask first and subscribe afterwards.
    private object? _askedWhileUnobserved;

    public event EventHandler? CanExecuteChanged
    {
        add
        {
            if (value is not null)
            {
                Operation.Read(node, value, (handler, _) => Subscribe(handler));
            }
        }

        remove
        {
            if (value is not null)
            {
                Unsubscribe(value);
            }
        }
    }

    public bool CanExecute(object? parameter) => Operation.Read(node, parameter, (parameter, thread) =>
    {
        if (dependsOnParameter && _handlers.Count == 0)
        {
            _askedWhileUnobserved = parameter;
        }
        else if (dependsOnParameter && thread.Reader is null)
        {
            Watch(parameter);
        }

        return IsAllowed(parameter);
    });

    public void Execute(object? parameter)
    {
        // Inside a transaction there is a caller to take the error.
        var isOutermost = !ThreadState.IsInOperation;
        try
        {
            if (Operation.Read(node, parameter, (parameter, _) => IsAllowed(parameter)))
            {
                run(parameter)?.ContinueWith(Report, CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted | TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
            }
        }
        catch (Exception error) when (isOutermost)
        {
            if (node.Scope.TryHandle(error) is { } unhandled)
            {
                ExceptionDispatchInfo.Throw(unhandled);
            }
        }
    }

    private bool IsAllowed(object? parameter) => _dropStatus?.IsPending != true && canRun?.Invoke() != false && allows(parameter);

    private void Report(Task failed)
    {
        foreach (var error in failed.Exception!.InnerExceptions)
        {
            node.Scope.ReportInBackground(error);
        }
    }

    private BoundHandler Subscribe(EventHandler handler)
    {
        if (_handlers.Count == 0)
        {
            Watch(dependsOnParameter ? _askedWhileUnobserved : NoParameter);
            _askedWhileUnobserved = null;
        }

        return _handlers.Add(handler, HandlerContext.Capture());
    }

    private void Unsubscribe(EventHandler handler)
    {
        using var operation = Operation.Enter(node);
        if (_handlers.Remove(handler) is null)
        {
            return;
        }

        if (_handlers.Count == 0)
        {
            Forget();
        }
        else if (dependsOnParameter && ++_departures > _handlers.Count)
        {
            // Most of the parameters now belong to buttons that are gone.
            HandlerContext.RunAsListener(Announce);
        }
    }

    private void Watch(object? parameter)
    {
        if (!node.Scope.IsDisposed && !_watchers.ContainsKey(parameter ?? NoParameter))
        {
            _watchers[parameter ?? NoParameter] = BindingWatcher.Start(node, $"Commands.{name}.CanExecute", () => Answer(parameter), Announce);
        }
    }

    // A condition that throws is a third answer. The error goes to whoever asks next.
    private bool? Answer(object? parameter)
    {
        try
        {
            return IsAllowed(parameter);
        }
        catch (Exception error) when (error is not ScopeDeadlockException)
        {
            return null;
        }
    }

    private void Announce()
    {
        if (dependsOnParameter)
        {
            using var operation = Operation.Enter(node);
            Forget();
        }

        _handlers.Raise(this, EventArgs.Empty);
    }

    private void Forget()
    {
        foreach (var watcher in _watchers.Values)
        {
            watcher.Dispose();
        }

        _watchers.Clear();
        _departures = 0;
    }

    /// <summary>Values are boxed anew for each call. Anything else may be mutable, so only its identity is a safe key.</summary>
    private sealed class ParameterComparer : IEqualityComparer<object>
    {
        public static ParameterComparer Instance { get; } = new();

        public new bool Equals(object? x, object? y) => x == y || (x is ValueType or string && x.Equals(y));

        public int GetHashCode(object obj) => obj is ValueType or string ? obj.GetHashCode() : RuntimeHelpers.GetHashCode(obj);
    }
}
