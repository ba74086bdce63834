using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds a lock that a class takes both inside the scope's lock and around it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LockOrderAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.LockOrder,
        "An action takes a lock that is also held around a write",
        "{0} takes '{1}' while it holds its scope's lock, and '{2}' holds '{1}' while it waits for the scope's lock to use '{3}', so two threads can hang each other. Move '{3}' out of that lock, or remove the lock and use an action there too.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        var inside = code.Steps(_ => true).Where(step => TakenLock(step.Operation) is not null && !IsAsync(step.Operation)).ToList();
        if (inside.Count == 0)
        {
            return;
        }

        var reversed = LocksOutside(code, [.. code.Steps(_ => true).Select(step => step.Operation)])
            .Select(outside => (outside.Method, Lock: Identity(TakenLock(outside.Taking)!), Need: Held(outside.Taking).SelectMany(held => code.Reach(held, pastAwaits: true)).FirstOrDefault(StateAccess.TakesScopeLock)))
            .Where(outside => outside is { Lock: not null, Need: not null })
            .OrderBy(outside => outside.Method.Name, StringComparer.Ordinal)
            .ToList();
        foreach (var (routine, operation) in inside)
        {
            var taken = TakenLock(operation)!;
            if (reversed.Find(outside => outside.Lock.Is(Identity(taken))) is { Need: { } need } other)
            {
                var name = (other.Method.AssociatedSymbol ?? other.Method).Name;
                context.ReportDiagnostic(Diagnostic.Create(Rule, taken.Syntax.GetLocation(), routine.Subject, taken.Syntax.ToString(), name, need.ShortName()));
            }
        }
    }

    /// <summary>The locks that can be taken with no scope held: those that no routine reaches, and those that a public member reaches too.</summary>
    private static IEnumerable<(IMethodSymbol Method, IOperation Taking)> LocksOutside(ClassCode code, HashSet<IOperation> inRoutines)
    {
        // Generated code calls a partial method, and does so in a transaction.
        foreach (var (method, body) in code.Methods.Where(member => !member.Method.IsPartialDefinition))
        {
            var isEntry = method is { DeclaredAccessibility: Accessibility.Public or Accessibility.Internal } && !code.Routines.Any(routine => routine.Body == body);
            var reached = isEntry ? code.Reach(body, pastAwaits: true, intoBatches: false) : [];
            var unreached = body.Descendants().Where(operation => !inRoutines.Contains(operation) && !IsInOwnCallback(operation));

            // Nobody else has the object while its constructor runs.
            foreach (var taking in reached.Concat(unreached).Where(operation => TakenLock(operation) is not null
                && (method.MethodKind != MethodKind.Constructor || operation.EnclosingFunction() is not null)))
            {
                yield return (method, taking);
            }
        }
    }

    // The app's own `Retry(() => ...)` may well run its function inside the action.
    private static bool IsInOwnCallback(IOperation operation) =>
        operation.EnclosingFunction()?.PassedTo() is { } method && !method.ContainingType.IsFromFramework() && !method.IsFromStateStore();

    private static bool IsAsync(IOperation taking) => taking is IInvocationOperation { TargetMethod.Name: "WaitAsync" };

    private static IOperation? TakenLock(IOperation operation) => operation switch
    {
        ILockOperation statement => statement.LockedValue.Unwrapped(),
        IInvocationOperation { TargetMethod: { ContainingType: { } type } method } call when type.IsFromFramework() && !call.OnlyPolls() => (type.Name, method.Name) switch
        {
            ("Monitor", "Enter") => call.Arguments.FirstOrDefault()?.Value.Unwrapped(),
            ("Lock", "Enter" or "EnterScope") or ("SemaphoreSlim", "Wait" or "WaitAsync") or ("ReaderWriterLockSlim", "EnterWriteLock") => call.Instance,
            _ => null,
        },
        _ => null,
    };

    // A member of some other object may be a different lock each time.
    private static ISymbol? Identity(IOperation taken) => taken switch
    {
        IMemberReferenceOperation member when member.Instance is null || member.Instance.IsThis() => member.NamedSymbol(),
        IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter } => parameter,
        _ => taken.IsThis() ? taken.Type : null,
    };

    /// <summary>The statements that run while the lock is held.</summary>
    private static IEnumerable<IOperation> Held(IOperation taking)
    {
        var statement = taking.Ancestors().Prepend(taking).FirstOrDefault(operation => operation is ILockOperation or IUsingOperation || operation.Parent is IBlockOperation);
        var following = (statement?.Parent as IBlockOperation)?.Operations.SkipWhile(other => other != statement).Skip(1) ?? [];
        return statement switch
        {
            ILockOperation block => [block.Body],
            IUsingOperation block => [block.Body],
            IUsingDeclarationOperation => following,
            _ => following.FirstOrDefault() is ITryOperation guarded ? [guarded.Body] : [],
        };
    }
}
