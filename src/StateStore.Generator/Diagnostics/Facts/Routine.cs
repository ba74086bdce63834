using Microsoft.CodeAnalysis;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

internal enum RoutineKind
{
    Action,
    Batch,
    Effect,
    Selector,

    /// <summary>The function given to <c>Select</c>, or first to <c>Watch</c>.</summary>
    Selection,
}

/// <summary>A method or lambda of the user's that StateStore runs while it holds the scope's lock.</summary>
/// <param name="Kind">What it is run as.</param>
/// <param name="Subject">Its name at the start of a message.</param>
/// <param name="Function">The method or lambda.</param>
/// <param name="Body">Its code.</param>
internal sealed record Routine(RoutineKind Kind, string Subject, IMethodSymbol Function, IOperation Body)
{
    private const int Parallel = 0;
    private const int Latest = 1;
    private const int Rollback = 2;

    /// <summary>Whether its result is kept until something it read changes.</summary>
    public bool Derives => Kind is RoutineKind.Selector or RoutineKind.Selection;

    public bool IsAsyncAction => Kind == RoutineKind.Action && Function.ReturnType.IsTask();

    /// <summary>Whether a newer call ends the run and discards its later writes.</summary>
    public bool IsLatest => IsAsyncAction && Option("Concurrency") == Latest;

    /// <summary>A run that has timed out is discarded too once a newer one starts, unless runs are parallel.</summary>
    public bool CanBeDiscarded => IsLatest || (IsAsyncAction && Option("TimeoutMs") > 0 && Option("Concurrency") != Parallel);

    public bool RollsBack => Option("OnError") == Rollback;

    private int Option(string name) =>
        Function.AsAction()?.FindAttribute(KnownTypes.ActionAttribute)?.NamedArguments.FirstOrDefault(option => option.Key == name).Value is { Kind: not TypedConstantKind.Array, Value: int value }
            ? value
            : 0;
}
