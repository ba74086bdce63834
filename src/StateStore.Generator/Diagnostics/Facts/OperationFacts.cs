using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Questions about one expression and the code around it.</summary>
internal static class OperationFacts
{
    /// <summary>The expression without its conversions. After <c>?.</c>, the expression before it.</summary>
    public static IOperation Unwrapped(this IOperation operation) => operation switch
    {
        IConversionOperation conversion => conversion.Operand.Unwrapped(),
        IConditionalAccessInstanceOperation => operation.Ancestors().OfType<IConditionalAccessOperation>()
            .FirstOrDefault(access => access.WhenNotNull.Syntax.Span.End > operation.Syntax.Span.End && access.Operation.Syntax.Span.End <= operation.Syntax.Span.End)
            ?.Operation.Unwrapped() ?? operation,
        _ => operation,
    };

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>Everything in the member that holds the operation.</summary>
    public static IEnumerable<IOperation> WholeMember(this IOperation operation) =>
        (operation.Ancestors().LastOrDefault() ?? operation).DescendantsAndSelf();

    /// <summary>The operation and its parts in source order, without what is inside <c>nameof</c>, lambdas and local functions.</summary>
    public static IEnumerable<IOperation> OwnOperations(this IOperation root)
    {
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            yield return operation;
            if (operation is not (IAnonymousFunctionOperation or ILocalFunctionOperation or INameOfOperation))
            {
                foreach (var child in operation.ChildOperations.Reverse())
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>The innermost lambda or local function around the operation.</summary>
    public static IOperation? EnclosingFunction(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(a => a is IAnonymousFunctionOperation or ILocalFunctionOperation);

    /// <summary>Whether the operation runs before its member returns, rather than in a callback that may run at any time.</summary>
    public static bool RunsWithItsMember(this IOperation operation) => operation.Ancestors().All(ancestor => ancestor switch
    {
        IAnonymousFunctionOperation lambda => lambda.PassedTo()?.RunsFunctionsInPlace() == true,
        ILocalFunctionOperation local => local.WholeMember().OfType<IInvocationOperation>()
            .Any(call => call.TargetMethod.OriginalDefinition.Is(local.Symbol) && call.EnclosingFunction() is null),
        _ => true,
    });

    public static bool IsInNameOf(this IOperation operation) => operation.Ancestors().Any(a => a is INameOfOperation);

    public static bool IsThis(this IOperation? operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    /// <summary>What a method is called on, extension methods included.</summary>
    public static IOperation? Receiver(this IInvocationOperation call) =>
        (call.Instance ?? (call.TargetMethod.IsExtensionMethod ? call.Arguments.FirstOrDefault(a => a.Parameter?.Ordinal == 0)?.Value : null))?.Unwrapped();

    /// <summary>Whether a variable, property or element is assigned here.</summary>
    public static bool IsWritten(this IOperation target) => target.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == target,
        IIncrementOrDecrementOperation => true,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => tuple.IsWritten(),
        IMemberReferenceOperation member => target.Type is { IsValueType: true } && member.Instance == target && member.IsWritten(),
        _ => false,
    };

    /// <summary>Whether a collection has an element set, or a method such as <c>Add</c> called on it, here.</summary>
    public static IOperation? ChangedCollection(this IOperation operation) => operation switch
    {
        IArrayElementReferenceOperation element when element.IsWritten() => element.ArrayReference.Unwrapped(),
        IImplicitIndexerReferenceOperation indexer when indexer.IsWritten() => indexer.Instance.Unwrapped(),
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer when indexer.IsWritten() => indexer.Instance?.Unwrapped(),
        IInvocationOperation call when call.TargetMethod.ChangesCollection() => call.Instance?.Unwrapped(),
        _ => null,
    };

    /// <summary>The variable, field or property that the expression names.</summary>
    public static ISymbol? NamedSymbol(this IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation member => member.Member.OriginalDefinition,
        _ => null,
    };

    /// <summary>What a message calls the expression: <c>Items</c> for <c>cart.Items.Add(item)</c>.</summary>
    public static string ShortName(this IOperation operation)
    {
        var named = operation.ChangedCollection() ?? operation;
        return ((named as IInvocationOperation)?.TargetMethod ?? named.NamedSymbol())?.Name ?? named.Syntax.ToString();
    }

    /// <summary>Where the called or accessed member's name is written, which is all a squiggle needs to cover.</summary>
    public static Location NameLocation(this IOperation operation)
    {
        var syntax = operation.Syntax is InvocationExpressionSyntax call ? call.Expression : operation.Syntax;
        return (syntax switch
        {
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            _ => syntax,
        }).GetLocation();
    }

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);
}
