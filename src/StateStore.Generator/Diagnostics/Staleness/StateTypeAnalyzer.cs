using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>Finds state whose value can change without the store hearing of it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class StateTypeAnalyzer() : StoreAnalyzer(UntrackedCollection, MutableClass)
{
    private static readonly DiagnosticDescriptor UntrackedCollection = new(
        DiagnosticIds.UntrackedCollection,
        "State holds an untracked collection",
        "Changes inside the '{1}' in '{0}' aren't tracked. Use '{2}', or a read-only collection that you replace as a whole.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor MutableClass = new(
        DiagnosticIds.MutableClass,
        "State holds a mutable class",
        "Changes to '{1}.{2}' in '{0}' aren't tracked. Make '{1}' a [Store], or hold an immutable type such as a record with init-only properties.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSyntaxNodeAction(CheckProperty, SyntaxKind.PropertyDeclaration);

    private static void CheckProperty(SyntaxNodeAnalysisContext context)
    {
        var syntax = (PropertyDeclarationSyntax)context.Node;
        if (context.ContainingSymbol is IPropertySymbol property && property.IsState() && !StartsTracked(syntax, context))
        {
            Check(context, property, property.Type, syntax.Type);
        }
    }

    // An IList<T> that is given a StoreList<T> is tracked.
    private static bool StartsTracked(PropertyDeclarationSyntax syntax, SyntaxNodeAnalysisContext context) =>
        syntax.Initializer?.Value is ObjectCreationExpressionSyntax value
        && context.SemanticModel.GetTypeInfo(value, context.CancellationToken) is { ConvertedType.TypeKind: TypeKind.Interface } types
        && types.Type.IsTrackedCollection();

    /// <summary>Checks a type and its elements. <paramref name="written"/> follows along as far as the source spells them out.</summary>
    private static void Check(SyntaxNodeAnalysisContext context, IPropertySymbol property, ITypeSymbol type, TypeSyntax written)
    {
        written = written is NullableTypeSyntax nullable ? nullable.ElementType : written;
        if (type is IArrayTypeSymbol array)
        {
            Check(context, property, array.ElementType, (written as ArrayTypeSyntax)?.ElementType ?? written);
        }
        else if (type.NullableUnderlying() is { } underlying)
        {
            Check(context, property, underlying, written);
        }
        else if (type.TrackedCounterpart() is { } tracked)
        {
            context.ReportDiagnostic(Diagnostic.Create(UntrackedCollection, written.GetLocation(), Replacement(tracked), property.Name, Display(type), tracked));
        }
        else if (type is INamedTypeSymbol named && named.MutableMember() is { } member)
        {
            context.ReportDiagnostic(Diagnostic.Create(MutableClass, written.GetLocation(), property.Name, Display(type), member.Name));
        }
        else if (type is INamedTypeSymbol holder && (holder.IsSequence() || holder.IsTupleType || (holder.Name == "StoreValue" && holder.IsFromStateStore())))
        {
            var arguments = WrittenArguments(written);
            for (var i = 0; i < holder.TypeArguments.Length; i++)
            {
                Check(context, property, holder.TypeArguments[i], arguments.Count == holder.TypeArguments.Length ? arguments[i] : written);
            }
        }
    }

    private static IReadOnlyList<TypeSyntax> WrittenArguments(TypeSyntax written) => written switch
    {
        GenericNameSyntax generic => generic.TypeArgumentList.Arguments,
        QualifiedNameSyntax qualified => WrittenArguments(qualified.Right),
        TupleTypeSyntax tuple => [.. tuple.Elements.Select(element => element.Type)],
        _ => [],
    };
}
