using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Staleness;

/// <summary>
/// Finds selectors that depend on a field that changes, directly or through the store's other methods and properties.
/// A missing <c>readonly</c> is no mistake by itself, so the whole class is read first to see what really changes.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SelectorInputAnalyzer() : StoreAnalyzer(Rule)
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.SelectorReadsUntracked,
        "A selector reads a mutable field or property",
        "{0} reads '{1}', which can change but isn't tracked, so its cached result goes stale. Make '{1}' a partial property{2}.",
        Categories.Staleness,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    protected override void Register(AnalysisContext context)
    {
        RegisterFields(context);
        ClassCode.Analyze(context, CheckObservableProperties);
    }

    // Such a property exists to be changed, so there is no need to find who changes it.
    private static void CheckObservableProperties(SymbolAnalysisContext context, ClassCode code)
    {
        foreach (var (routine, operation) in code.Steps(routine => routine.Derives))
        {
            if (operation is IPropertyReferenceOperation { Property: var property } read && property.IsObservableProperty()
                && !property.Type.IsService() && !read.IsWritten() && !read.IsNew())
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, read.NameLocation(), routine.Subject, property.Name, " of a store, without the MVVM library's attribute"));
            }
        }
    }

    private static void RegisterFields(AnalysisContext context) => context.RegisterSymbolStartAction(
        start =>
        {
            var store = (INamedTypeSymbol)start.Symbol;
            if (store.IsStore() && store.GetMembers().Any(StoreFacts.IsSelectorOrRule))
            {
                var members = new ConcurrentDictionary<ISymbol, MemberUses>(SymbolEqualityComparer.Default);
                start.RegisterOperationBlockAction(block =>
                {
                    if (block.OwningSymbol is IMethodSymbol && block.OperationBlocks.Any(body => !body.Syntax.SyntaxTree.IsStoreOutput()))
                    {
                        members[block.OwningSymbol] = Summarize(block, store);
                    }
                });
                start.RegisterSymbolEndAction(end => Report(end, members));
            }
        },
        SymbolKind.NamedType);

    private static MemberUses Summarize(OperationBlockAnalysisContext context, INamedTypeSymbol store)
    {
        var uses = new MemberUses([], [], []);
        var isConstructor = context.OwningSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } or IMethodSymbol { IsInitOnly: true };
        foreach (var operation in context.OperationBlocks.SelectMany(block => block.DescendantsAndSelf()))
        {
            if (!isConstructor || operation.EnclosingFunction() is not null)
            {
                var changed = operation.ChangedCollection() is { Type: var type } collection && (type is IArrayTypeSymbol || type.IsMutableCollection())
                    ? collection
                    : operation.IsWritten() ? operation : null;
                if (changed?.NamedSymbol() is { } variable)
                {
                    uses.Changes.Add(variable);
                }
            }

            if (UntrackedVariable(operation, store) is { } read && IsResultUsed(operation) && operation.RunsWithItsMember())
            {
                uses.Reads.Add((read, operation.NameLocation()));
            }
            else if (Callee(operation) is { } callee && operation.RunsWithItsMember() && !operation.IsInNameOf())
            {
                uses.Calls.Add(callee.OriginalDefinition);
            }
        }

        return uses;
    }

    private static void Report(SymbolAnalysisContext context, ConcurrentDictionary<ISymbol, MemberUses> members)
    {
        var selectorOf = new Dictionary<ISymbol, ISymbol>(SymbolEqualityComparer.Default);
        var selectors = ((INamedTypeSymbol)context.Symbol).GetMembers().Where(StoreFacts.IsSelectorOrRule);
        var pending = new Queue<(ISymbol Member, ISymbol Selector)>(selectors.Select(selector => (selector, selector)));
        while (pending.Count > 0)
        {
            var (member, selector) = pending.Dequeue();
            if (!selectorOf.ContainsKey(member) && members.TryGetValue(member, out var uses))
            {
                selectorOf.Add(member, selector);
                uses.Calls.ForEach(callee => pending.Enqueue((callee, selector)));
            }
        }

        // What only selectors write is their own cache.
        var changed = new HashSet<ISymbol>(
            members.Where(member => !selectorOf.ContainsKey(member.Key)).SelectMany(member => member.Value.Changes), SymbolEqualityComparer.Default);
        foreach (var reached in selectorOf)
        {
            foreach (var (variable, location) in members[reached.Key].Reads.Where(read => changed.Contains(read.Variable) || IsOpenToOthers(read.Variable)))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, location, $"Selector '{reached.Value.Name}'", variable.Name, ", or never change it after construction"));
            }
        }
    }

    private static ISymbol? UntrackedVariable(IOperation operation, INamedTypeSymbol store)
    {
        var variable = operation switch
        {
            IFieldReferenceOperation { Field: { IsConst: false, AssociatedSymbol: null } field } reference
                when reference.Instance.IsThis() || field.ContainingType.IsStore() => field.OriginalDefinition,
            IPropertyReferenceOperation { Property.OriginalDefinition: var property }
                when property.ContainingType.Is(store) && !property.IsPartialDefinition && property.HasBackingField()
                    && !UntrackedPropertyAnalyzer.IsForgottenState(property) && !property.IsObservableProperty() => property,
            IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter } => parameter,
            _ => (ISymbol?)null,
        };
        return variable is not null && operation.Type?.IsService() == false && !variable.IsInjected() ? variable : null;
    }

    // `_runs++;` and `_log.Add(x);` can't affect the result.
    private static bool IsResultUsed(IOperation read) =>
        !read.IsInNameOf()
        && read.Parent is not IArgumentOperation { Parameter.RefKind: RefKind.Ref, Parent.Parent: IExpressionStatementOperation }
        && !(read.Parent is { Parent: IExpressionStatementOperation } parent && (read.IsWritten() || parent.ChangedCollection() == read));

    private static IMethodSymbol? Callee(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMethodReferenceOperation { Parent.Parent: IArgumentOperation { Parent: IInvocationOperation query } } group when query.TargetMethod.IsLinq() => group.Method,
        IPropertyReferenceOperation reference when !reference.Property.IsObservableProperty() => reference.Property.GetMethod,
        _ => null,
    };

    private static bool IsOpenToOthers(ISymbol variable) => variable is IFieldSymbol { IsReadOnly: false, DeclaredAccessibility: not Accessibility.Private };

    private sealed record MemberUses(List<(ISymbol Variable, Location Location)> Reads, List<ISymbol> Changes, List<ISymbol> Calls);
}
