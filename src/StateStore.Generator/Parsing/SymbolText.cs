using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

/// <summary>Writes types, constants and attributes as C# that means the same in any file.</summary>
internal static class SymbolText
{
    private static readonly SymbolDisplayFormat TypeFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static string ToCode(this ITypeSymbol type) => type.ToDisplayString(TypeFormat);

    public static string ToCode(this AttributeData attribute)
    {
        var arguments = attribute.ConstructorArguments.Select(ToCode)
            .Concat(attribute.NamedArguments.Select(named => $"{CSharpText.Identifier(named.Key)} = {named.Value.ToCode()}"))
            .CommaSeparated();
        return attribute.AttributeClass!.ToCode() + (arguments.Length > 0 ? $"({arguments})" : "");
    }

    public static string ToCode(this TypedConstant constant) => constant switch
    {
        { IsNull: true } => "null",
        { Kind: TypedConstantKind.Array } => $"new {constant.Type!.ToCode()} {{ {constant.Values.Select(ToCode).CommaSeparated()} }}",
        { Value: ITypeSymbol type } => $"typeof({type.ToCode()})",
        _ => Constant(constant.Type!, constant.Value),
    };

    public static string Constant(ITypeSymbol type, object? value)
    {
        if (value is null)
        {
            return "default";
        }

        type = type.NullableUnderlying() ?? type;
        if (type.TypeKind != TypeKind.Enum)
        {
            return Literal(value);
        }

        var member = type.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => value.Equals(field.ConstantValue) && !ObsoleteRules.IsError(field));
        return member is null ? $"({type.ToCode()})({Literal(value)})" : $"{type.ToCode()}.{CSharpText.Identifier(member.Name)}";
    }

    private static string Literal(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        string text => CSharpText.Quote(text),
        char character => SymbolDisplay.FormatLiteral(character, quote: true),
        float number => Real(number, "float", number.ToString("G9", CultureInfo.InvariantCulture) + "F"),
        double number => Real(number, "double", number.ToString("G17", CultureInfo.InvariantCulture) + "D"),
        decimal => Invariant($"{value}M"),
        long => Invariant($"{value}L"),
        ulong => Invariant($"{value}UL"),
        uint => Invariant($"{value}U"),
        short => Invariant($"(short){value}"),
        ushort => Invariant($"(ushort){value}"),
        byte => Invariant($"(byte){value}"),
        sbyte => Invariant($"(sbyte){value}"),
        DateTime time => Invariant($"new global::System.DateTime({time.Ticks}L)"),
        _ => Invariant($"{value}"),
    };

    private static string Real(double number, string keyword, string digits) => number switch
    {
        double.NaN => keyword + ".NaN",
        double.PositiveInfinity => keyword + ".PositiveInfinity",
        double.NegativeInfinity => keyword + ".NegativeInfinity",
        _ => digits,
    };

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);
}
