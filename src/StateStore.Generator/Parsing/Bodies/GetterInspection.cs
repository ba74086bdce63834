using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Follows one getter through all that it calls, to find whether it reads state and provably changes nothing.</summary>
internal sealed class GetterInspection(INamedTypeSymbol store, UserCode code)
{
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    /// <summary>Whether anything that <see cref="IsPure(IMethodSymbol)"/> has followed reads state.</summary>
    public bool ReadsState { get; private set; }

    public bool IsPure(IMethodSymbol method)
    {
        method = method.ReducedFrom ?? method;
        if (!_followed.Add(method.OriginalDefinition))
        {
            return true;
        }

        if (IsTracked(method))
        {
            return ReadsState = true;
        }

        if (code.BodyOf(method) is { } body)
        {
            return UserCode.NodesIn(body).All(node => IsPure(node, method));
        }

        // With source but no body it is the compiler's own, such as an accessor of an auto-property or a primary constructor.
        var isAutomatic = (code.SyntaxOf(method.ContainingType) is not null && method is { IsAbstract: false, IsExtern: false, IsPartialDefinition: false, MethodKind: not MethodKind.DelegateInvoke })
            || (method.MethodKind == MethodKind.PropertyGet && method.HasAttribute("System.Runtime.CompilerServices.CompilerGeneratedAttribute"));
        return isAutomatic || (!(UserCode.IsStore(method.ContainingType) && method.MethodKind == MethodKind.PropertyGet) && PureCalls.IsPure(method));
    }

    private static bool IsTracked(IMethodSymbol method)
    {
        var name = (method.AssociatedSymbol ?? method).Name;
        if (method.ContainingNamespace is { Name: "Forms" } space && UserCode.IsFromRuntime(space))
        {
            return method.MethodKind == MethodKind.PropertyGet || name == "Of" || IsQueryOfForm(name);
        }

        return method.MethodKind == MethodKind.PropertyGet
            ? UserCode.IsFromRuntime(method) || method.ContainingType.IsNamed("StateStore.Persistence.StorePersistence") || UserCode.IsState((IPropertySymbol)method.AssociatedSymbol!)
                || method.AssociatedSymbol!.HasAttribute(KnownTypes.SelectorAttribute) || UserCode.HasDescriptor(method, name + "Selector") || UserCode.HasDescriptor(method, GeneratedNames.ComputedDescriptor(name))
                || method.ReturnType.Name.EndsWith(FacadeKind.ActionStatus.DefaultName, StringComparison.Ordinal) || method.ReturnType.IsNamed("StateStore.Forms.StoreValidation")
            : UserCode.HasDescriptor(method, name + "Selector") || (UserCode.IsFromRuntime(method) && PureCalls.IsScratch(method.ContainingType) && PureCalls.IsPure(method));
    }

    private static bool IsQueryOfForm(string method) => method is "ErrorsOf" or "IsEdited" or "HasChanged";

    private bool IsPure(SyntaxNode node, IMethodSymbol within) => node switch
    {
        AwaitExpressionSyntax or LockStatementSyntax => false,
        ExpressionSyntax target when UserCode.IsWritten(target) && !IsOwnToWrite(target, within) => false,
        SimpleNameSyntax name => IsPure(name),
        BaseObjectCreationExpressionSyntax => code.SymbolOf(node) is not IMethodSymbol constructor || IsPure(constructor),
        ElementAccessExpressionSyntax or ElementBindingExpressionSyntax => code.SymbolOf(node) is not IPropertySymbol { GetMethod: { } getter } || IsPure(getter),

        // Nothing says what a delegate does.
        InvocationExpressionSyntax => code.SymbolOf(node) is not IMethodSymbol { MethodKind: MethodKind.DelegateInvoke },
        _ => true,
    };

    private bool IsPure(SimpleNameSyntax name)
    {
        var whole = UserCode.Whole(name);
        return code.SymbolOf(name) switch
        {
            IPropertySymbol property => (UserCode.IsWritten(whole) ? property.SetMethod : property.GetMethod) is not { } accessor
                || (accessor.MethodKind == MethodKind.PropertySet && code.BodyOf(accessor) is null)
                || IsPure(Reached(accessor)),
            IMethodSymbol { MethodKind: MethodKind.LocalFunction } => true,
            IMethodSymbol method => (PureCalls.IsScratch(method.ContainingType) && whole is MemberAccessExpressionSyntax access && IsMadeHere(access.Expression)) || IsPure(Reached(method)),
            null => IsPureUnbound(name, isCalled: whole.Parent is InvocationExpressionSyntax),
            _ => true,
        };

        IMethodSymbol Reached(IMethodSymbol method) =>
            UserCode.IsOnThis(name) && whole is not MemberAccessExpressionSyntax { Expression: BaseExpressionSyntax } ? UserCode.Dispatch(method, store) : method;
    }

    private bool IsPureUnbound(SimpleNameSyntax name, bool isCalled)
    {
        var text = name.Identifier.ValueText;
        if (code.MayBeSelector(name) || text is nameof(FacadeKind.ActionStatus) or "IsPending" or "Error"
            || text is ValidationRules.DefaultName or "IsValid" || text == ValidationRules.NameOf(store) || (isCalled && IsQueryOfForm(text)))
        {
            return ReadsState = true;
        }

        return text is not (nameof(FacadeKind.Actions) or nameof(FacadeKind.Commands)) && (!isCalled || PureCalls.IsPureName(text, code.Compilation));
    }

    private bool IsOwnToWrite(ExpressionSyntax target, IMethodSymbol within) => target switch
    {
        DeclarationExpressionSyntax or TupleExpressionSyntax or ParenthesizedExpressionSyntax => true,
        _ when UserCode.IsInitialized(target) => true,
        MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } => within.MethodKind == MethodKind.Constructor,
        MemberAccessExpressionSyntax access => IsMadeHere(access.Expression),
        ElementAccessExpressionSyntax access => IsMadeHere(access.Expression),
        _ => code.SymbolOf(target) switch
        {
            ILocalSymbol or IDiscardSymbol => true,

            // One of a primary constructor is a field in all but name.
            IParameterSymbol { ContainingSymbol: var owner } => owner is not IMethodSymbol { MethodKind: MethodKind.Constructor } || within.MethodKind == MethodKind.Constructor,
            var member => member is { IsStatic: false } && target is IdentifierNameSyntax && within.MethodKind == MethodKind.Constructor,
        },
    };

    private bool IsMadeHere(ExpressionSyntax value) => value switch
    {
        BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax or CollectionExpressionSyntax => true,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call } =>
            call.Name.Identifier.Text is "ToList" or "ToArray" || (call.Name.Identifier.Text.StartsWith("Append", StringComparison.Ordinal) && IsMadeHere(call.Expression)),
        IdentifierNameSyntax => code.SymbolOf(value) is ILocalSymbol local
            && code.SyntaxOf(local) is VariableDeclaratorSyntax { Initializer.Value: var first }
            && first.Span.End <= value.SpanStart
            && IsMadeHere(first),
        _ => false,
    };
}
