using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>What a project's source says about the JSON contexts that its stores may be saved with.</summary>
/// <param name="contexts">All of them, or null if some can't be known.</param>
/// <param name="excludesPaths">Whether persistence is told, somewhere, to leave out part of a store.</param>
internal sealed class JsonSetup(IReadOnlyList<ITypeSymbol>? contexts, bool excludesPaths)
{
    private const string ContextProperty = "JsonContext";
    private const string ExclusionPrefix = "Exclude";

    public static JsonSetup Of(Compilation compilation)
    {
        var settings = compilation.SyntaxTrees.Where(tree => !tree.IsStoreOutput()).SelectMany(tree => Settings(tree, compilation)).ToList();
        var assigned = settings.Where(setting => setting.Name == ContextProperty).Select(setting => setting.Value).ToList();

        // A library leaves the choice to its app, and any resolver but a context answers only at run time.
        var isKnown = compilation.Options.OutputKind != OutputKind.DynamicallyLinkedLibrary && assigned.All(IsContext);
        return new(
            isKnown ? [.. assigned.OfType<ITypeSymbol>().Concat(LibraryContexts(compilation)).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)] : null,
            settings.Any(setting => setting.Name != ContextProperty));
    }

    /// <summary>The attribute names a root. The JSON generator adds a property for each type it reaches from there.</summary>
    public static bool Covers(ITypeSymbol context, ITypeSymbol type) =>
        context.GetAttributes().Any(attribute => attribute.AttributeClass.IsNamed(JsonAttributes.Namespace + "JsonSerializableAttribute") && type.Is(attribute.FirstArgument() as ISymbol))
        || context.GetMembers().Any(member => member is IPropertySymbol { Type: INamedTypeSymbol { Name: "JsonTypeInfo", TypeArguments: [var described] } } && type.Is(described));

    /// <summary>The contexts this call may use, or null if that is decided at run time.</summary>
    public IReadOnlyList<ITypeSymbol>? ContextsFor(IInvocationOperation call)
    {
        if (excludesPaths && call.TargetMethod.Name.StartsWith("Persist", StringComparison.Ordinal))
        {
            return null;
        }

        // A registration's own options are those of its persistence.
        var own = call.Arguments.Where(_ => !call.TargetMethod.Name.StartsWith("Add", StringComparison.Ordinal)).Where(argument => argument.Value.Unwrapped() != call.Receiver()).SelectMany(argument => argument.Descendants()).OfType<ISimpleAssignmentOperation>()
            .FirstOrDefault(setting => setting.Target is IPropertyReferenceOperation { Property: { Name: ContextProperty } property } && property.IsFromStateStore());
        return own is null ? contexts : own.Value.Unwrapped().Type is { } given && IsContext(given) ? [given] : null;
    }

    private static bool IsContext(ITypeSymbol? type) =>
        type is INamedTypeSymbol { IsAbstract: false } named && named.Bases().Any(parent => parent.IsNamed(JsonAttributes.Namespace + "JsonSerializerContext"));

    private static IEnumerable<(string Name, ITypeSymbol? Value)> Settings(SyntaxTree tree, Compilation compilation)
    {
        SemanticModel? model = null;
        foreach (var assignment in tree.GetRoot().DescendantNodes().OfType<AssignmentExpressionSyntax>())
        {
            var name = assignment.Left.GetLastToken().ValueText;
            if (name == ContextProperty || name.StartsWith(ExclusionPrefix, StringComparison.Ordinal))
            {
#pragma warning disable RS1030 // The alternative, reporting when the compilation ends, would show no squiggle in the editor.
                model ??= compilation.GetSemanticModel(tree);
#pragma warning restore RS1030
                if (model.GetSymbolInfo(assignment.Left).Symbol?.IsFromStateStore() == true)
                {
                    yield return (name, model.GetTypeInfo(assignment.Right).Type);
                }
            }
        }
    }

    // A referenced project that uses StateStore may set one of its own contexts.
    private static IEnumerable<ITypeSymbol> LibraryContexts(Compilation compilation)
    {
        var runtime = compilation.GetTypeByMetadataName(KnownTypes.StoreAttribute)?.ContainingAssembly.Name;
        return compilation.SourceModule.ReferencedAssemblySymbols
            .Where(library => library.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == runtime)))
            .SelectMany(library => TypesIn(library.GlobalNamespace))
            .Where(type => IsContext(type) && !type.IsFromStateStore());
    }

    private static IEnumerable<ITypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
        container is INamespaceSymbol space ? space.GetMembers().SelectMany(TypesIn) : container.GetTypeMembers().SelectMany(TypesIn).Prepend((ITypeSymbol)container);
}
