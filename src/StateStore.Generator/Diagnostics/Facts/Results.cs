using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Takes apart what a function returns.</summary>
internal static class Results
{
    /// <summary>Each expression that the body may return, with conditions split into their branches.</summary>
    public static IEnumerable<IOperation> ReturnedValues(this IOperation body) => body.OwnOperations().OfType<IReturnOperation>()
        .Where(statement => statement.Kind == OperationKind.Return).SelectMany(statement => Branches(statement.ReturnedValue));

    /// <summary>The value and, at any depth, those that it is visibly built around. It looks through locals.</summary>
    public static IEnumerable<IOperation> SelfAndParts(this IOperation value)
    {
        HashSet<IOperation> seen = [value];
        var pending = new Queue<IOperation>(seen);
        while (pending.Count > 0)
        {
            var current = pending.Dequeue();
            yield return current;
            foreach (var part in ((current as ILocalReferenceOperation)?.OnlyValue() is { } initial ? Branches(initial) : current.Parts()).Where(seen.Add))
            {
                pending.Enqueue(part);
            }
        }
    }

    /// <summary>The values that a new tuple, array or object holds on to.</summary>
    public static IEnumerable<IOperation> Parts(this IOperation value) => (value switch
    {
        ITupleOperation tuple => tuple.Elements,
        IArrayCreationOperation { Initializer: { } list } => list.ElementValues,
        ICollectionExpressionOperation list => list.Elements,
        IAnonymousObjectCreationOperation anonymous => Assigned(anonymous.Initializers),
        IWithOperation copy => Assigned(copy.Initializer.Initializers),
        IObjectCreationOperation creation => creation.Arguments.Where(IsKept).Select(argument => argument.Value).Concat(Assigned(creation.Initializer?.Initializers ?? [])),
        IInvocationOperation { TargetMethod: { Name: "Create", ContainingType: { Name: "Tuple" or "ValueTuple" or "KeyValuePair" } owner } } call when owner.IsFromFramework() =>
            call.Arguments.Select(argument => argument.Value),
        _ => [],
    }).SelectMany(Branches);

    private static IEnumerable<IOperation> Branches(IOperation? value) => value?.Unwrapped() switch
    {
        null => [],
        IConditionalOperation conditional => Branches(conditional.WhenTrue).Concat(Branches(conditional.WhenFalse)),
        ISwitchExpressionOperation choice => choice.Arms.SelectMany(arm => Branches(arm.Value)),
        ICoalesceOperation coalesce => Branches(coalesce.Value).Concat(Branches(coalesce.WhenNull)),
        var single => [single],
    };

    // A setter with a body may copy what it is given.
    private static IEnumerable<IOperation> Assigned(IEnumerable<IOperation> initializers) => initializers.OfType<ISimpleAssignmentOperation>()
        .Where(assignment => assignment.Target is not IPropertyReferenceOperation { Property: { ContainingType.IsAnonymousType: false, DeclaringSyntaxReferences.IsEmpty: false } property } || property.HasBackingField())
        .Select(assignment => assignment.Value);

    /// <summary>Whether the constructor stores the argument itself, rather than a copy or something worked out from it.</summary>
    private static bool IsKept(IArgumentOperation argument)
    {
        if (argument.Parameter?.OriginalDefinition is not { } parameter)
        {
            return false;
        }

        var namesakes = parameter.ContainingType.OwnAndInheritedMembers().OfType<IPropertySymbol>()
            .Where(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase) && property.Type.Is(parameter.Type));
        if (parameter.DeclaringSyntaxReferences is not [var declaration])
        {
            return namesakes.Any() && (parameter.ContainingType.IsRecord || parameter.Type is ITypeParameterSymbol || parameter.Type.IsTracked());
        }

        // A positional record's property is declared by the parameter.
        var syntax = declaration.GetSyntax();
        return namesakes.Any(property => property.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() == syntax))
            || syntax.Parent?.Parent?.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name => name.Identifier.ValueText == parameter.Name && IsStored(name)) == true;
    }

    private static bool IsStored(IdentifierNameSyntax name) => name.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Right == name,
        EqualsValueClauseSyntax or ArrowExpressionClauseSyntax => name.Parent.Parent is PropertyDeclarationSyntax || name.Parent.Parent?.Parent?.Parent is FieldDeclarationSyntax,
        _ => false,
    };
}
