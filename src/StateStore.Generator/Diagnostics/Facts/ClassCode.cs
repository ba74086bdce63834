using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>The code of one class, for rules that follow an action, a selector or a lambda into the class's other methods and properties.</summary>
internal sealed class ClassCode
{
    private readonly ConcurrentDictionary<ISymbol, IOperation> _methods = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentBag<IArgumentOperation> _callbacks = [];

    /// <summary>The methods and accessors that have a body.</summary>
    public IEnumerable<(IMethodSymbol Method, IOperation Body)> Methods => _methods.Select(entry => ((IMethodSymbol)entry.Key, entry.Value));

    /// <summary>The routines in a fixed order, so that a helper which several of them share is always blamed on the same one.</summary>
    public IReadOnlyList<Routine> Routines { get; private set; } = [];

    /// <summary>Calls <paramref name="check"/> for each class that has a routine, once all its code has been seen.</summary>
    public static void Analyze(AnalysisContext context, Action<SymbolAnalysisContext, ClassCode> check) => context.RegisterSymbolStartAction(
        start =>
        {
            var code = Collect(start);
            start.RegisterSymbolEndAction(end =>
            {
                if (code.FindRoutines().Count > 0)
                {
                    check(end, code);
                }
            });
        },
        SymbolKind.NamedType);

    /// <summary>Starts to gather a class's code. Call <see cref="FindRoutines"/> at the end of the symbol.</summary>
    public static ClassCode Collect(SymbolStartAnalysisContext start)
    {
        var code = new ClassCode();
        var type = start.Symbol;
        start.RegisterOperationBlockAction(block =>
        {
            // Attributes and default values are blocks too.
            if (block.OwningSymbol is IMethodSymbol method && method.ContainingType.Is(type)
                && block.OperationBlocks.OfType<IBlockOperation>().FirstOrDefault() is { } body && !body.Syntax.SyntaxTree.IsStoreOutput())
            {
                code._methods[method.PartialDefinitionPart ?? method] = body;
            }
        });
        start.RegisterOperationAction(
            step =>
            {
                if (step.Operation.Parent is IArgumentOperation argument && argument.RunsAs() is not null && step.ContainingSymbol.ContainingType.Is(type))
                {
                    code._callbacks.Add(argument);
                }
            },
            OperationKind.DelegateCreation);
        return code;
    }

    public IReadOnlyList<Routine> FindRoutines() => Routines =
    [
        .. Methods.Select(member => AsRoutine(member.Method, member.Body)).Concat(_callbacks.Select(AsRoutine)).OfType<Routine>()
            .OrderBy(routine => routine.Kind)
            .ThenBy(routine => routine.Body.Syntax.SyntaxTree.FilePath, StringComparer.Ordinal)
            .ThenBy(routine => routine.Body.Syntax.SpanStart),
    ];

    /// <summary>The body of a lambda, or of the local function, method or getter of this class that the operation calls or names.</summary>
    public IOperation? BodyOf(IOperation operation)
    {
        var callee = (operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IMethodReferenceOperation group => group.Method,
            IPropertyReferenceOperation { Property: var property } when !property.IsObservableProperty() => operation.IsWritten() ? property.SetMethod : property.GetMethod,
            _ => null,
        })?.OriginalDefinition;
        return callee switch
        {
            null => (operation as IAnonymousFunctionOperation)?.Body,
            { MethodKind: MethodKind.LocalFunction } => operation.WholeMember().OfType<ILocalFunctionOperation>().FirstOrDefault(local => local.Symbol.Is(callee))?.Body,
            _ => _methods.TryGetValue(callee.PartialDefinitionPart ?? callee, out var body) ? body : null,
        };
    }

    /// <summary>Each operation that the chosen routines run, once, with the first routine that runs it.</summary>
    public IEnumerable<(Routine Routine, IOperation Operation)> Steps(Func<Routine, bool> include)
    {
        HashSet<IOperation> seen = [];
        return Routines.Where(include).SelectMany(routine => Reach(routine).Where(seen.Add).Select(operation => (routine, operation)));
    }

    /// <summary>Everything that runs as part of the routine.</summary>
    public IEnumerable<IOperation> Reach(Routine routine) => Reach(routine.Body, pastAwaits: routine.IsAsyncAction);

    /// <summary>The operations of a body and of the helpers it calls, without the functions that run at another time or on another thread.</summary>
    /// <param name="body">Where to start.</param>
    /// <param name="pastAwaits">Whether an async helper resumes as part of its caller, as it does in an async action.</param>
    /// <param name="intoBatches">Whether to include the functions given to <c>Batch</c>.</param>
    public IEnumerable<IOperation> Reach(IOperation body, bool pastAwaits, bool intoBatches = true)
    {
        HashSet<IOperation> entered = [body];
        var pending = new Queue<IOperation>(entered);
        while (pending.Count > 0)
        {
            var current = pending.Dequeue();
            var operations = current.OwnOperations().ToList();
            var end = current == body ? null : operations.Where(operation => Leaves(operation, pastAwaits)).Min(operation => (int?)operation.Syntax.Span.End);
            foreach (var operation in operations.Where(operation => end is null || operation.Syntax.Span.End <= end))
            {
                yield return operation;
                if (RunsNow(operation, intoBatches) && BodyOf(operation) is { } callee && entered.Add(callee))
                {
                    pending.Enqueue(callee);
                }
            }
        }
    }

    private static bool Leaves(IOperation operation, bool pastAwaits) =>
        operation is IAwaitOperation { Operation: var awaited } && (!pastAwaits || awaited.DropsContext());

    private static bool RunsNow(IOperation operation, bool intoBatches) => operation switch
    {
        IAnonymousFunctionOperation or IMethodReferenceOperation => operation.PassedTo() is { } method
            && ((method.RunsFunctionsInPlace() && !method.IsParallel()) || (intoBatches && operation.AsArgument()!.RunsAs() == RoutineKind.Batch)),

        // These are checked under their own names.
        IInvocationOperation { TargetMethod: var method } => method.AsAction() is null && !method.IsSelectorMethod(),
        _ => true,
    };

    private static Routine? AsRoutine(IMethodSymbol method, IOperation body) =>
        method.AsAction() is not null ? new(RoutineKind.Action, $"Action '{method.Name}'", method, body)
        : method.IsSelectorMethod() ? new(RoutineKind.Selector, $"Selector '{method.Name}'", method, body)
        : null;

    private Routine? AsRoutine(IArgumentOperation argument)
    {
        var target = ((IDelegateCreationOperation)argument.Value).Target;
        var function = (target as IAnonymousFunctionOperation)?.Symbol ?? (target as IMethodReferenceOperation)?.Method;
        return function is not null && !function.IsSelectorMethod() && BodyOf(target) is { } body
            ? new(argument.RunsAs()!.Value, $"The function given to '{target.PassedTo()!.Name}'", function, body)
            : null;
    }
}
