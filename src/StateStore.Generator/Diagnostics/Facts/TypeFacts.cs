using Microsoft.CodeAnalysis;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Tells values that can change behind a store's back from those that can't, and data from services.</summary>
internal static class TypeFacts
{
    private static readonly HashSet<string> MutatingMethods =
    [
        "Add", "AddFirst", "AddLast", "AddOrUpdate", "AddRange", "Clear", "Dequeue", "Enqueue", "ExceptWith", "GetOrAdd", "Insert",
        "InsertRange", "IntersectWith", "Move", "Pop", "Push", "Remove", "RemoveAll", "RemoveAt", "RemoveFirst", "RemoveLast", "RemoveRange",
        "RemoveWhere", "Reverse", "Sort", "SymmetricExceptWith", "TryAdd", "TryDequeue", "TryPop", "TryRemove", "TryUpdate", "UnionWith",
    ];

    public static bool IsTask(this ITypeSymbol? type) => type.IsNamed(KnownTypes.Task) || type.IsNamed(KnownTypes.ValueTask);

    public static bool IsLinq(this IMethodSymbol method) => method.ContainingType.IsNamed("System.Linq.Enumerable");

    /// <summary>Whether this is a LINQ operator that does its work only when the result is enumerated.</summary>
    public static bool IsDeferred(this IMethodSymbol method) =>
        (method.IsLinq() || method.IsParallelLinq())
        && method is { IsExtensionMethod: true, OriginalDefinition.ReturnType.Name: "IEnumerable" or "IOrderedEnumerable" or "ParallelQuery" or "OrderedParallelQuery" };

    /// <summary>Whether an MVVM library's generator implements the property, from a partial declaration or from a field.</summary>
    public static bool IsObservableProperty(this IPropertySymbol property) => property.SetMethod is not null && property.GetAttributes().Any(attribute =>
        attribute.AttributeClass.IsNamed("CommunityToolkit.Mvvm.ComponentModel.ObservablePropertyAttribute")
        || attribute.AttributeClass.IsNamed("ReactiveUI.SourceGenerators.ReactiveAttribute")
        || (attribute.AttributeClass.IsNamed("System.CodeDom.Compiler.GeneratedCodeAttribute")
            && attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: "CommunityToolkit.Mvvm.SourceGenerators.ObservablePropertyGenerator" }, ..]));

    /// <summary>Whether the method, when called on a mutable or tracked collection, changes it.</summary>
    public static bool ChangesCollection(this IMethodSymbol method) => !method.IsStatic && MutatingMethods.Contains(method.Name);

    /// <summary>The tracked collection that takes the place of a mutable BCL collection, or null for any other type.</summary>
    public static string? TrackedCounterpart(this ITypeSymbol? type)
    {
        var counterpart = type?.Name switch
        {
            "List" or "IList" or "ICollection" or "Collection" or "ObservableCollection" or "BindingList" or "LinkedList" or "ArrayList"
                or "Queue" or "Stack" or "ConcurrentQueue" or "ConcurrentStack" or "ConcurrentBag" => "StoreList",
            "Dictionary" or "IDictionary" or "SortedDictionary" or "SortedList" or "OrderedDictionary" or "ConcurrentDictionary"
                or "Hashtable" => "StoreDictionary",
            "HashSet" or "ISet" or "SortedSet" => "StoreSet",
            _ => null,
        };
        return counterpart is not null && type!.IsFromFramework() ? counterpart : null;
    }

    public static bool IsMutableCollection(this ITypeSymbol? type) => type.TrackedCounterpart() is not null;

    public static bool IsSequence(this ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_Collections_IEnumerable
        || type.AllInterfaces.Any(i => i.SpecialType == SpecialType.System_Collections_IEnumerable);

    /// <summary>Whether a value is something a store calls or owns (a service, a callback, a resource) rather than data it shows.</summary>
    public static bool IsService(this ITypeSymbol type) =>
        !type.IsStore()
        && !type.IsSequence()
        && (type.TypeKind is TypeKind.Interface or TypeKind.Delegate or TypeKind.Error
            || type.IsTask()
            || type.Name is "TimeProvider" or "TaskCompletionSource" or "CancellationToken" or "Delegate"
            || (type.IsReferenceType && type.AllInterfaces.Any(i => i.Name is "IDisposable" or "IAsyncDisposable")));

    /// <summary>Whether a container or a UI framework sets the property.</summary>
    public static bool IsInjected(this ISymbol member) => member.GetAttributes().Any(a => a.AttributeClass?.Name
        is "InjectAttribute" or "ImportAttribute" or "DependencyAttribute" or "FromServicesAttribute"
        or "ParameterAttribute" or "CascadingParameterAttribute");

    /// <summary>A member through which others can change an instance of this class, or null if it has none.</summary>
    public static ISymbol? MutableMember(this INamedTypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Class || type.IsStore() || type.IsService() || type.IsTrackedCollection())
        {
            return null;
        }

        // Framework classes such as Exception and CultureInfo have setters, but are held as values.
        return type.IsNamed("System.Text.StringBuilder")
            ? type.GetMembers("Length").FirstOrDefault()
            : type.SelfAndBases().TakeWhile(part => !part.IsFromFramework()).SelectMany(part => part.GetMembers()).FirstOrDefault(IsWritableByOthers);
    }

    public static bool IsFromFramework(this ITypeSymbol type)
    {
        var outermost = type.ContainingNamespace;
        while (outermost?.ContainingNamespace is { IsGlobalNamespace: false } parent)
        {
            outermost = parent;
        }

        return outermost?.Name is "System" or "Microsoft" && type.DeclaringSyntaxReferences.IsEmpty;
    }

    private static bool IsWritableByOthers(ISymbol member) => !member.IsStatic && member switch
    {
        IPropertySymbol { SetMethod: { IsInitOnly: false } setter } => IsVisible(setter),
        IFieldSymbol { IsReadOnly: false } field => IsVisible(field),
        _ => false,
    };

    private static bool IsVisible(ISymbol member) =>
        member.DeclaredAccessibility == Accessibility.Public
        || (member.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedOrInternal && !member.DeclaringSyntaxReferences.IsEmpty);
}
