namespace StateStore;

/// <summary>
/// Tells what a selector, watcher, effect or component depends on, and which change last made it run.
/// Writes to the stores are slower until it is disposed. It shows names, and never values.
/// </summary>
public sealed class DependencyTrace : IDisposable
{
    private const int MaxNamedChanges = 5;
    private const int MaxIndent = 20;

    private readonly StoreScope _scope;
    private readonly Observer _target;
    private readonly CauseRecorder _causes;
    private readonly List<StoreNode> _followed = [];
    private readonly Probe? _probe;
    private readonly IDisposable? _withScope;

    internal DependencyTrace(StoreScope scope, Observer target, Probe? probe)
    {
        (_scope, _target, _probe, _causes) = (scope, target, probe, new(target));
        var homes = Operation.Read(target.Home, target, static (target, _) => target.Inputs().Select(input => input.Edge.Source.Home).ToList());
        foreach (var store in scope.Stores.Select(entry => StoreNode.Of(entry.Store)).Concat(homes.Prepend(target.Home).OfType<StoreNode>()))
        {
            using var operation = Operation.Enter(store);
            if (!Array.Exists(store.Trees ?? [], tree => tree.Recorders.Contains(_causes)))
            {
                StateTree.Of(store).Add(_causes);
                _followed.Add(store);
            }
        }

        _withScope = scope.OnDispose(Dispose);
    }

    /// <summary>What its last run read, directly or through selectors, such as <c>TodoStore.Todos[0].Done</c>.</summary>
    public IReadOnlyList<string> Dependencies => Describe(names => Inputs().DistinctBy(input => input.Source).Select(input => names.Of(input.Source)).ToArray());

    /// <summary>
    /// The last transaction that changed its dependencies before its last run, such as <c>TodoStore/Toggle changed TodoStore.Todos[0].Done</c>.
    /// Null if there has been none since the trace began. A change of an <see cref="ActionStatus"/> is not a transaction.
    /// </summary>
    public string? LastCause => Describe(CauseText);

    /// <summary>The last cause, and the dependencies as a tree.</summary>
    public override string ToString() => Describe(names => string.Join('\n', (string[])
    [
        names.Of(_target),
        $"Last cause: {CauseText(names) ?? "none since the trace began"}",
        _target.FirstInput is null ? "It depends on nothing." : "It depends on:",
        .. Inputs().Select(input => new string(' ', 2 * Math.Min(input.Depth + 1, MaxIndent)) + names.Of(input.Source)),
    ]));

    /// <summary>Stops following changes.</summary>
    public void Dispose()
    {
        _probe?.Dispose();
        foreach (var store in _followed)
        {
            using var operation = Operation.Enter(store);
            StateTree.Of(store).Remove(_causes);
        }

        _withScope?.Dispose();
    }

    private IEnumerable<(Source Source, int Depth)> Inputs() => _target.Inputs().Select(input => (input.Edge.Source, input.Depth));

    private T Describe<T>(Func<SourceNames, T> describe) =>
        Operation.Read(_target.Home, this, (_, thread) => describe(new(Inspection.Label(_scope.Stores), _followed, thread)));

    private string? CauseText(SourceNames names) => _causes.Last is var (_, author, changed)
        ? $"{author ?? "A direct write"} changed {string.Join(", ", changed.Take(MaxNamedChanges).Select(names.Of))}" +
            (changed.Length > MaxNamedChanges ? $" and {changed.Length - MaxNamedChanges} more" : "")
        : null;
}
