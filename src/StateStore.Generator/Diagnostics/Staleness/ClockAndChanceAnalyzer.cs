using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds selectors whose result depends on the time or on chance.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ClockAndChanceAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.SelectorReadsClock,
        "A selector reads the clock or a random value",
        "{0} reads '{1}', which changes without any change of state, so its result goes stale and then jumps when something else changes. Keep the value in state, and set it from an action or a timer.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, Check);

    private static void Check(SymbolAnalysisContext context, ClassCode code)
    {
        foreach (var (routine, operation) in code.Steps(routine => routine.Derives))
        {
            var (member, instance) = operation switch
            {
                IPropertyReferenceOperation reference => (reference.Property, reference.Instance),
                IInvocationOperation call => (call.TargetMethod, call.Instance),
                _ => ((ISymbol?)null, (IOperation?)null),
            };
            if (member?.ContainingType is not null && Varies(member, instance) && !IsOnlyRecorded(operation))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, operation.NameLocation(), routine.Subject, Display(member)));
            }
        }
    }

    private static bool Varies(ISymbol member, IOperation? instance) => (member.ContainingType.Name, member.Name) switch
    {
        ("DateTime" or "DateTimeOffset", "Now" or "UtcNow" or "Today") => true,
        ("TimeProvider", "GetUtcNow" or "GetLocalNow") => true,
        ("ISystemClock", "UtcNow") => true,
        ("Environment", "TickCount" or "TickCount64") => true,
        ("Guid", "NewGuid" or "CreateVersion7") => true,
        ("Path", "GetRandomFileName") => true,
        ("RandomNumberGenerator", not ("Create" or "Dispose")) => true,

        // A stopwatch that the selector starts only measures the selector.
        ("Stopwatch", "Elapsed" or "ElapsedMilliseconds" or "ElapsedTicks") => instance?.ExistedBefore() == true,
        ("Random", _) => instance is not null && !MayBeSeeded(instance),
        _ => false,
    } && member.ContainingType.IsFromFramework();

    // A generator that is made anew from a seed gives the same numbers each time.
    private static bool MayBeSeeded(IOperation random) => random.Path().Last() is IObjectCreationOperation { Arguments.Length: > 0 }
        or IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: not MethodKind.Constructor } };

    /// <summary>Whether the value only goes into a log or a field, where it can't affect the result.</summary>
    private static bool IsOnlyRecorded(IOperation read) =>
        read.Ancestors().TakeWhile(parent => parent is not IBlockOperation).OfType<IExpressionStatementOperation>().FirstOrDefault()?.Operation switch
        {
            ISimpleAssignmentOperation { Target: IFieldReferenceOperation field } => field.Instance is null || field.Instance.IsThis(),
            IInvocationOperation call => call != read && call.Receiver()?.Path().Last() is not (ILocalReferenceOperation or IObjectCreationOperation or ICollectionExpressionOperation)
                && call.ChangedCollection() is null,
            IConditionalAccessOperation => true,
            _ => false,
        };
}
