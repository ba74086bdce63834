using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>
/// Finds an object that subscribes to a store it was given and drops the subscription. A store the object made itself dies with it,
/// so the whole class is read first to see how each field gets its value.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SubscriptionLeakAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.DiscardedSubscription,
        "A subscription is never disposed",
        "The subscription that '{0}' returns is dropped, so it outlives this '{1}' and keeps running. Keep it and dispose it, or discard it with '_ =' if it should last as long as the store.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolStartAction(
        start =>
        {
            if (start.Symbol is not INamedTypeSymbol { TypeKind: TypeKind.Class, IsStatic: false } owner)
            {
                return;
            }

            var code = ClassCode.Collect(start);
            var assignments = new ConcurrentBag<(ISymbol Member, IOperation Value)>();
            var dropped = new ConcurrentBag<(IInvocationOperation Call, ISymbol Member)>();
            start.RegisterOperationAction(
                step =>
                {
                    if (step.Operation is not IInvocationOperation call)
                    {
                        RecordAssignment(step.Operation, assignments);
                    }
                    else if (IsDroppedSubscription(call) && !step.ContainingSymbol.IsStatic && step.ContainingSymbol.ContainingType.Is(owner))
                    {
                        dropped.Add((call, step.ContainingSymbol));
                    }
                },
                OperationKind.Invocation, OperationKind.SimpleAssignment, OperationKind.FieldInitializer, OperationKind.PropertyInitializer);
            start.RegisterSymbolEndAction(end =>
            {
                foreach (var (call, _) in dropped.Where(subscription => Leaks(subscription.Call, subscription.Member, assignments) && !IsOwnedEffect(subscription.Call, code)))
                {
                    end.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation(), call.TargetMethod.Name, owner.Name));
                }
            });
        },
        SymbolKind.NamedType);

    private static void RecordAssignment(IOperation operation, ConcurrentBag<(ISymbol Member, IOperation Value)> assignments)
    {
        var (member, value) = operation switch
        {
            ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } assignment when target.Instance.IsThis() => (target.NamedSymbol(), assignment.Value),
            IFieldInitializerOperation { InitializedFields: [var field] } initializer => (field, initializer.Value),
            IPropertyInitializerOperation { InitializedProperties: [var property] } initializer => (property, initializer.Value),
            _ => ((ISymbol?)null, operation),
        };
        if (member is not null && value.Type is { IsReferenceType: true, SpecialType: SpecialType.None })
        {
            assignments.Add((member, value));
        }
    }

    private static bool IsDroppedSubscription(IInvocationOperation call) =>
        call.TargetMethod is { Name: "Watch" or "Effect" or "Use" or ['O', 'n', ..], ReturnType.SpecialType: SpecialType.System_IDisposable }
        && call.TargetMethod.IsFromStateStore()
        && call.Ancestors().FirstOrDefault(parent => parent is not IConditionalAccessOperation) is IExpressionStatementOperation;

    // An effect that takes an EffectContext ends the effects that it creates.
    private static bool IsOwnedEffect(IInvocationOperation call, ClassCode code) =>
        call.TargetMethod.Name == "Effect"
        && code.FindRoutines().Where(routine => routine is { Kind: RoutineKind.Effect, Function.Parameters.Length: 1 }).SelectMany(code.Reach).Contains(call);

    private static bool Leaks(IInvocationOperation call, ISymbol member, ConcurrentBag<(ISymbol Member, IOperation Value)> assignments)
    {
        if (call.Receiver() is not { } receiver)
        {
            return false;
        }

        var arguments = call.Arguments.Select(argument => argument.Value).Where(value => value.Unwrapped() != receiver).ToList();

        // A set-up method that is handed a store and doesn't tie it to its own object leaks nothing.
        var holdsOwner = member is IMethodSymbol { MethodKind: MethodKind.Constructor }
            || arguments.SelectMany(argument => argument.DescendantsAndSelf()).Any(OperationFacts.IsThis);
        if (!IsGiven(receiver, holdsOwner, assignments, depth: 0))
        {
            return false;
        }

        // A scope doesn't hold its watchers and effects. What they read does.
        return receiver.Type?.Name != "StoreScope"
            || call.TargetMethod.Name is not ("Watch" or "Effect")
            || arguments.Take(1).SelectMany(argument => argument.Descendants())
                .Any(read => (read.Type.IsStore() || read.Type.IsTrackedCollection()) && IsGiven(read, holdsOwner, assignments, depth: 0));
    }

    private static bool IsGiven(IOperation value, bool countsArguments, ConcurrentBag<(ISymbol Member, IOperation Value)> assignments, int depth)
    {
        // Any other call might be a factory, whose result belongs to the caller.
        var path = value.Path(call => call.TargetMethod.IsLinq() || call.TargetMethod.Name is "GetScope" or "GetService" or "GetRequiredService" or "GetRequiredKeyedService").ToList();
        return path switch
        {
            [.., IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol method }] =>
                method.MethodKind == MethodKind.Constructor || (countsArguments && method.MethodKind is MethodKind.Ordinary or MethodKind.PropertySet),
            [.., IMemberReferenceOperation { Member.IsStatic: true }] => countsArguments,

            // Fields can be assigned to each other in a circle, hence the depth.
            [.., IMemberReferenceOperation own, var root] when root.IsThis() => own.Member.IsInjected()
                || (depth < 3 && assignments.Any(set => set.Member.Is(own.NamedSymbol()) && IsGiven(set.Value, countsArguments: true, assignments, depth + 1))),
            _ => false,
        };
    }
}
