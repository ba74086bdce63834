using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Performance;

/// <summary>Finds selectors whose cost grows with a collection where a live view's would not.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LiveViewAnalyzer() : StoreAnalyzer(Scans, Rebuilt)
{
    private static readonly DiagnosticDescriptor Scans = new(
        DiagnosticIds.ScanningSelector,
        "A selector scans a collection",
        "{0} goes through all of '{1}' whenever one row changes. With '{1}.Live()' it pays only for that row.",
        Categories.Performance,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Rebuilt = new(
        DiagnosticIds.RebuiltView,
        "A live view is built anew on each run",
        "{0} builds its live view from all rows each time it runs, because '{1}' is given {2}. {3}.",
        Categories.Performance,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    // GroupBy is left out, since a view's groups have another type.
    private static readonly HashSet<string> Steps = ["Where", "Select", "OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending", "Skip", "Take"];
    private static readonly HashSet<string> Totals = ["Count", "Any", "All", "Sum", "Average", "Min", "Max"];

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        foreach (var (routine, call) in code.Steps(routine => routine.Derives).Select(step => (step.Routine, step.Operation as IInvocationOperation)))
        {
            if (call is not null && call.TargetMethod.IsViewOperator())
            {
                CheckView(context, routine, call);
            }
            else if (call?.Receiver() is { Type.Name: "StoreList" or "StoreSet" } source && source.Type.IsTrackedCollection() && CanBeLive(call, routine))
            {
                context.ReportDiagnostic(Diagnostic.Create(Scans, source.Syntax.GetLocation(), routine.Subject, source.ShortName()));
            }
        }
    }

    private static void CheckView(SymbolAnalysisContext context, Routine routine, IInvocationOperation call)
    {
        foreach (var argument in Arguments(call))
        {
            var (cause, remedy) = argument switch
            {
                IDelegateCreationOperation function when Captures.Find(function) is { } name => ($"a function that captures '{name}'", "Have the function read the store's state itself"),
                IObjectCreationOperation or IInvocationOperation { TargetMethod: { Name: "Create", IsStatic: true } } when argument.Type is { IsReferenceType: true, IsRecord: false } =>
                    ("a new comparer", "Keep the comparer in a static field"),
                _ => (null, null),
            };
            if (cause is not null)
            {
                // A selector that hands the view on reads no rows, so a row's change doesn't make it run.
                var last = Chain(call).Last();
                var severity = last.TargetMethod.IsViewOperator() && !Totals.Contains(last.TargetMethod.Name) && !IsReadAtOnce(last) ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning;
                context.ReportDiagnostic(Diagnostic.Create(Rebuilt, argument.Syntax.GetLocation(), severity, null, null, routine.Subject, call.TargetMethod.Name, cause, remedy));
            }
        }
    }

    private static bool IsReadAtOnce(IInvocationOperation call) =>
        !call.Type!.Name.EndsWith("StoreView", StringComparison.Ordinal) || call.Ancestors().First(parent => parent is not IConversionOperation) is IPropertyReferenceOperation or IForEachLoopOperation;

    private static bool CanBeLive(IInvocationOperation first, Routine routine)
    {
        // A scan inside a lambda or a loop is of one row's own few items.
        if (first.Ancestors().TakeWhile(parent => parent != routine.Body).Any(parent => parent is IAnonymousFunctionOperation or ILoopOperation or ITranslatedQueryOperation or IConditionalAccessOperation))
        {
            return false;
        }

        var chain = Chain(first).ToList();
        var covered = chain.TakeWhile(call => Steps.Contains(call.TargetMethod.Name) && IsCovered(call)).ToList();
        if (chain.Skip(covered.Count).FirstOrDefault() is not { TargetMethod: var end } last || !end.IsLinq())
        {
            return false;
        }

        // A bare Count() or Any() scans nothing, and a view gains nothing where the whole collection is copied anyway.
        return Totals.Contains(end.Name)
            ? IsCovered(last) && (end.Name is not ("Count" or "Any") || covered.Append(last).Any(call => Arguments(call).Any(argument => argument is IDelegateCreationOperation)))
            : end.Name is "ToList" or "ToArray" && covered.Any(call => call.TargetMethod.Name.StartsWith("OrderBy", StringComparison.Ordinal) || call.TargetMethod.Name == "Where");
    }

    private static bool IsCovered(IInvocationOperation call) =>
        call.TargetMethod.IsLinq()
        && call.Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name: IdentifierNameSyntax }, ArgumentList.Arguments: var written }
        && written.Count == Arguments(call).Count()
        && written.All(argument => argument.NameColon is null)
        && Arguments(call).All(argument => argument is IDelegateCreationOperation { Type: INamedTypeSymbol { Arity: 2 } } function
            ? Captures.Find(function) is null
            : argument.Type?.SpecialType == SpecialType.System_Int32);

    /// <summary>The call, and each one that is made on the result of the one before.</summary>
    private static IEnumerable<IInvocationOperation> Chain(IInvocationOperation first)
    {
        for (var call = first; call is not null;)
        {
            yield return call;
            var next = call.Ancestors().FirstOrDefault(parent => parent is not (IConversionOperation or IArgumentOperation)) as IInvocationOperation;
            call = next?.Receiver() == call ? next : null;
        }
    }

    private static IEnumerable<IOperation> Arguments(IInvocationOperation call) => call.Arguments
        .Where(argument => argument.ArgumentKind == ArgumentKind.Explicit && argument.Value.Unwrapped() != call.Receiver())
        .Select(argument => argument.Value is IDelegateCreationOperation ? argument.Value : argument.Value.Unwrapped());
}
