using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>What the DataAnnotations attributes need in order to run.</summary>
internal static class AnnotationRules
{
    public const string Namespace = "System.ComponentModel.DataAnnotations";
    public const string ResourceType = "ErrorMessageResourceType";
    public const string ResourceName = "ErrorMessageResourceName";

    public static bool IsValidation(AttributeData attribute) => attribute.AttributeClass?.Bases().Any(type => type.IsNamed(Namespace + ".ValidationAttribute")) == true;

    /// <summary>The name of one of the BCL's own attributes without its suffix, or null for any other.</summary>
    public static string? BuiltInName(AttributeData attribute) =>
        attribute.AttributeClass is { } type && type.IsNamed($"{Namespace}.{type.Name}") ? type.Name.Replace("Attribute", "") : null;

    public static bool LimitsLength(AttributeData attribute) => BuiltInName(attribute) is "MinLength" or "MaxLength" or "Length";

    /// <summary>Whether the trimmer warns of it, though nothing that it needs can be trimmed.</summary>
    public static bool UsesReflection(AttributeData attribute) => LimitsLength(attribute) || BuiltInName(attribute) == "Compare"
        || (BuiltInName(attribute) == "Range" && Argument(attribute, 0) is INamedTypeSymbol { IsGenericType: false, ContainingNamespace.Name: "System" });

    public static object? Argument(AttributeData attribute, int index) =>
        attribute.ConstructorArguments.ElementAtOrDefault(index) is { Kind: not TypedConstantKind.Array } argument ? argument.Value : null;

    public static object? Option(AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(option => option.Key == name).Value is { Kind: not TypedConstantKind.Array } value ? value.Value : null;

    public static IPropertySymbol? FindResource(object? type, object? name) => (type as INamedTypeSymbol)?.GetMembers(name as string ?? "").OfType<IPropertySymbol>()
        .FirstOrDefault(property => property is { IsStatic: true, Type.SpecialType: SpecialType.System_String, GetMethod.DeclaredAccessibility: Accessibility.Public or Accessibility.Internal });

    public static IMethodSymbol? FindCustomMethod(AttributeData attribute) =>
        (Argument(attribute, 0) as INamedTypeSymbol)?.GetMembers(Argument(attribute, 1) as string ?? "").OfType<IMethodSymbol>().ToList()
            .FindAll(method => method is { IsStatic: true, DeclaredAccessibility: Accessibility.Public }) is [{ IsGenericMethod: false, Parameters: [{ RefKind: RefKind.None }] or [{ RefKind: RefKind.None }, _] } only]
        && only.ReturnType.IsNamed(Namespace + ".ValidationResult") && only.Parameters.Skip(1).All(context => context.Type.IsNamed(Namespace + ".ValidationContext"))
            ? only
            : null;

    public static bool HasCount(ITypeSymbol type) => (type.TypeKind == TypeKind.Interface ? type.AllInterfaces.Prepend(type) : (type as INamedTypeSymbol)?.SelfAndBases() ?? [])
        .SelectMany(part => part.GetMembers("Count")).OfType<IPropertySymbol>().Where(count => count is { IsStatic: false, Type.SpecialType: SpecialType.System_Int32, GetMethod.DeclaredAccessibility: Accessibility.Public })
        .Count() is var found && (found == 1 || (found > 1 && type.TypeKind != TypeKind.Interface));

    /// <summary>Whether generated code in the store can construct it.</summary>
    public static bool CanConstruct(AttributeData attribute, INamedTypeSymbol store, Compilation compilation) =>
        attribute.AttributeConstructor is { } constructor
        && TypeRules.IsNameable(constructor.ContainingType)
        && compilation.IsSymbolAccessibleWithin(constructor, store)
        && attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(option => option.Value)).All(CanWrite);

    /// <returns>The end of a sentence that says why the attribute would throw, or null.</returns>
    public static string? FindProblem(AttributeData attribute, ITypeSymbol valueType, INamedTypeSymbol store, Compilation compilation)
    {
        var (first, second, type) = (Argument(attribute, 0), Argument(attribute, 1), valueType.NullableUnderlying() ?? valueType);
        var isOpen = type is { SpecialType: SpecialType.System_Object } or { TypeKind: TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic or TypeKind.Error };
        var isText = isOpen || type.SpecialType == SpecialType.System_String;
        return FindProblemOfMessage(attribute) ?? (BuiltInName(attribute), first, second) switch
        {
            ("StringLength", _, _) when !isText => "it applies only to strings",
            ("StringLength", int most, _) when most < 0 || (Option(attribute, "MinimumLength") is int least && least > most) => "its least length is more than its greatest",
            _ when LimitsLength(attribute) && !isText && !HasCount(type) && !type.AllInterfaces.Any(contract => contract.IsNamed("System.Collections.ICollection")) => "it applies only to strings and collections",
            ("MaxLength", 0 or < -1, _) or ("MinLength" or "Length", < 0, _) => "its length is out of range",
            ("Length" or "Range", IComparable least and (int or double), { } most) when least.GetType() == most.GetType() && least.CompareTo(most) > 0 => "its minimum is more than its maximum",
            ("RegularExpression", _, _) when !IsPattern(first as string) => "its pattern is no regular expression",
            ("EnumDataType", ITypeSymbol { TypeKind: not (TypeKind.Enum or TypeKind.Error) }, _) => "its type is no enum",
            ("Compare", _, _) when ValidationRules.TypeOf(first as string ?? "", store, compilation) is null => $"'{store.Name}' has no property '{first}'",
            ("CustomValidation", _, _) when FindCustomMethod(attribute) is null =>
                $"it needs one public static method '{second}' that takes the value, and perhaps a ValidationContext, and returns a ValidationResult",
            _ => null,
        };
    }

    private static string? FindProblemOfMessage(AttributeData attribute) => (Option(attribute, ResourceType), Option(attribute, ResourceName)) switch
    {
        (ITypeSymbol type, string name) when FindResource(type, name) is null => $"'{type.Name}' has no static string property '{name}'",
        (not null, not null) when Option(attribute, "ErrorMessage") is not null => "it has both a message and a resource",
        (null, not null) or (not null, null) when BuiltInName(attribute) is not null => $"it needs both {ResourceType} and {ResourceName}",
        _ => null,
    };

    private static bool CanWrite(TypedConstant value) => value switch
    {
        { Kind: TypedConstantKind.Error } => false,
        { Kind: TypedConstantKind.Array, IsNull: false } => value.Values.All(CanWrite),
        _ => value.IsNull || value.Value is not INamedTypeSymbol { IsFileLocal: true },
    };

    private static bool IsPattern(string? pattern)
    {
        try
        {
            _ = new Regex(pattern ?? "");
            return pattern is { Length: > 0 };
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
