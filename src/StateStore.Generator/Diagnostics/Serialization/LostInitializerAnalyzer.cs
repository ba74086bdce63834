using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>
/// Finds <c>init</c> properties that load as their default when saved data lacks them.
/// Generated code prevents that for the types that a store's class names, but a generic store's class doesn't name its type arguments.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LostInitializerAnalyzer() : StoreAnalyzer(Rule)
{
    private const int MaxTypes = 200;

    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.InitializerIsLost,
        "Loading skips an init property's initializer",
        "If saved data lacks '{0}', '{1}' loads it as its type's default in place of its initializer. Give it a set accessor, or make it a constructor parameter with a default.",
        Categories.Serialization,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterOperationAction(Check, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        var loads = call.TargetMethod.IsFromStateStore() && (call.TargetMethod.Name == "LoadJson" || call.TargetMethod.Name.StartsWith("Persist", StringComparison.Ordinal));
        if (!loads || JsonMetadataAnalyzer.SavedStore(call) is not INamedTypeSymbol { IsGenericType: true } store)
        {
            return;
        }

        foreach (var property in PropertiesOf(store.TypeArguments).Where(HasInitializerToLose))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.NameLocation(), property.SetMethod!.Locations, Display(property), Display(store)));
        }
    }

    private static IEnumerable<IPropertySymbol> PropertiesOf(IEnumerable<ITypeSymbol> roots)
    {
        var pending = new Queue<ITypeSymbol>(roots);
        HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default);
        while (pending.Count > 0 && seen.Count < MaxTypes)
        {
            var type = pending.Dequeue();
            if (type is IArrayTypeSymbol array)
            {
                pending.Enqueue(array.ElementType);
            }
            else if (type is INamedTypeSymbol named && !named.IsStore() && seen.Add(named))
            {
                named.TypeArguments.ToList().ForEach(pending.Enqueue);
                foreach (var property in named.OwnAndInheritedMembers().OfType<IPropertySymbol>().Where(IsLoadedFromSource))
                {
                    pending.Enqueue(property.Type);
                    yield return property;
                }
            }
        }
    }

    private static bool IsLoadedFromSource(IPropertySymbol property) =>
        property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false, DeclaringSyntaxReferences.IsEmpty: false } && JsonAttributes.IgnoreCondition(property) != "Always";

    private static bool HasInitializerToLose(IPropertySymbol property) =>
        property is { SetMethod.IsInitOnly: true, IsRequired: false }
        && property.DeclaringSyntaxReferences[0].GetSyntax() is PropertyDeclarationSyntax { Initializer: not null }
        && !property.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Any(parameter => string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase));
}
