using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Declarations;

/// <summary>Says why the generator skipped an action or a selector method. It stays silent where the compiler has already said so.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SignatureAnalyzer() : StoreAnalyzer(Unsupported, AsyncVoid, SelectorName)
{
    private static readonly DiagnosticDescriptor Unsupported = new(
        DiagnosticIds.UnsupportedSignature,
        "A method can't be an action or a selector",
        "'{0}' can't be {1} because {2}. {3}.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor AsyncVoid = new(
        DiagnosticIds.AsyncVoid,
        "An async action doesn't return a task",
        "The store can't tell when action '{0}' ends or fails. Return Task or ValueTask.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor SelectorName = new(
        DiagnosticIds.SelectorName,
        "A selector's name doesn't start with Get",
        "Selector '{0}' leaves no name for its cached member. Name it 'Get{1}', and read it as '{1}'.",
        Categories.Declarations,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.Method);

    private static void Check(SymbolAnalysisContext context)
    {
        if (context.Symbol is not IMethodSymbol { PartialDefinitionPart: null, Name.Length: > 0 } method || !method.ContainingType.IsMarkedStore())
        {
            return;
        }

        var diagnostic = method.HasAttribute(KnownTypes.ActionAttribute) && !ActionRules.IsValid(method) ? ExplainAction(method)
            : method.HasAttribute(KnownTypes.SelectorAttribute) && !SelectorRules.IsValid(method) ? ExplainSelector(method)
            : ActionRules.IsAction(method) ? ExplainHiddenBase(method, context.Compilation)
            : null;
        if (diagnostic is not null)
        {
            context.ReportDiagnostic(diagnostic);
        }
    }

    private static Diagnostic? ExplainAction(IMethodSymbol method)
    {
        const string Role = "an action";
        if (!MethodRules.CanBeWrapped(method))
        {
            return ExplainUnwrappable(method, Role);
        }

        return MethodRules.WidestAccessibility(method) == Accessibility.Private
            ? Refuse(method, method, Role, "its signature has a type that callers of Actions can't see", "Make that type internal or public")
            : ExplainConstraint(method, Role, ActionRules.FindOverriddenAction(method) is not null) ?? Diagnostic.Create(AsyncVoid, method.Locations[0], method.Name);
    }

    private static Diagnostic? ExplainHiddenBase(IMethodSymbol method, Compilation compilation) => ActionParser.FindHidingStore(method, compilation) is { } store
        ? Refuse(method, method, "an action", $"an action of '{Display(store)}' hides the one it overrides", "Rename that action, or remove [Action] here to run with the base action's options")
        : null;

    private static Diagnostic? ExplainSelector(IMethodSymbol method)
    {
        const string Role = "a selector";
        if (!MethodRules.CanBeWrapped(method))
        {
            return ExplainUnwrappable(method, Role);
        }

        return method.ReturnsVoid
            ? Refuse(method, method, Role, "it returns nothing", "Return the derived value, or mark it [Action] if it changes state")
            : ExplainConstraint(method, Role, SelectorRules.OverridesSelector(method))
                ?? Diagnostic.Create(SelectorName, method.Locations[0], method.Name, char.ToUpperInvariant(method.Name[0]) + method.Name.Substring(1));
    }

    private static Diagnostic? ExplainConstraint(IMethodSymbol method, string role, bool baseHasRole) => !baseHasRole && ConstraintRules.FindUnwritable(method) is { } type
        ? Refuse(method, method, role, $"it inherits the constraint '{Display(type)}', which generated code can't write", $"Make the base method {role} of a store, or mark another method that calls this one")
        : null;

    private static Diagnostic? ExplainUnwrappable(IMethodSymbol method, string role)
    {
        var types = MethodRules.SignatureTypes(method).ToList();
        if (types.Any(TypeRules.HasUnknownPart))
        {
            return null;
        }

        return method switch
        {
            { MethodKind: not MethodKind.Ordinary } => Refuse(method, method, role, "it isn't an ordinary method", "Move its body to a method, and mark that"),
            { IsStatic: true } => Refuse(method, method, role, "it is static", "Remove 'static'"),
            _ when method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType).FirstOrDefault(TypeRules.HasStaticAbstractMember) is { } contract =>
                Refuse(method, method, role, $"'{Display(contract)}' has a static abstract member", "Use a class, a type parameter or an interface without one"),
            _ when method.Parameters.FirstOrDefault(parameter => parameter.Name.Length > 0 && !MethodRules.IsSupported(parameter)) is { } parameter =>
                TypeRules.IsStorable(parameter.Type)
                    ? Refuse(method, parameter, role, $"'{parameter.Name}' is passed by reference", "Pass it by value, and return any result")
                    : Refuse(method, parameter, role, $"'{parameter.Name}' is a ref struct or pointer, which can't be kept", "Take a string, an array or a ReadOnlyMemory"),
            _ when method.RefKind != RefKind.None || (!method.ReturnsVoid && !TypeRules.IsStorable(method.ReturnType)) =>
                Refuse(method, method, role, "its result is a reference, pointer or ref struct, which can't be kept", "Return a value"),
            _ when !types.All(TypeRules.IsNameable) => Refuse(method, method, role, "generated code can't name a file-local type", "Replace 'file' with 'internal' on the type"),
            { IsVararg: true } => Refuse(method, method, role, "it takes __arglist", "Take a params array"),
            { IsGenericMethod: true } when StoreRules.HasShadowedTypeParameter(method.ContainingType, method.TypeParameters) =>
                Refuse(method, method, role, "one of its type parameters hides an outer one", "Rename the type parameter"),
            _ => null,
        };
    }

    private static Diagnostic Refuse(IMethodSymbol method, ISymbol culprit, string role, string cause, string remedy) =>
        Diagnostic.Create(Unsupported, culprit.Locations[0], method.Name, role, cause, remedy);
}
