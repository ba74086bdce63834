using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>The pieces of C# that mirror a method, pack its arguments into a tuple and call it from one.</summary>
internal static class MethodText
{
    // The runtime has structs for so many, which cost an app less than tuples do in Native AOT.
    private const int MaxArgumentsWithoutTuple = 4;

    public static string Identifier(this ParameterModel parameter) => CSharpText.Identifier(parameter.Name);

    public static string TypeParameterList(this MethodModel method) =>
        method.TypeParameters.Select(parameter => Inline(parameter.Attributes) + parameter.Identifier).InAngleBrackets();

    public static string TypeArgumentList(this MethodModel method) => method.TypeParameters.Select(parameter => parameter.Identifier).InAngleBrackets();

    public static string ConstraintClauses(this MethodModel method, bool isOverride = false) => string.Concat(
        from parameter in method.TypeParameters
        let constraints = isOverride ? parameter.OverrideConstraint : parameter.Constraints
        where constraints.Length > 0
        select $" where {parameter.Identifier} : {constraints}");

    public static string ParameterList(IEnumerable<ParameterModel> parameters) => parameters
        .Select(parameter =>
            $"{Inline(parameter.Attributes)}{(parameter.IsParams ? "params " : "")}{(parameter.IsIn ? "in " : "")}{parameter.Type} {parameter.Identifier()}"
            + (parameter.HasDefaultClause ? $" = {parameter.Default}" : ""))
        .CommaSeparated();

    public static string TupleType(this MethodModel method)
    {
        var types = method.Arguments.Select(parameter => Code.StaticType(parameter.Type)).ToList();
        return types.Count switch
        {
            0 => "global::System.ValueTuple",
            <= MaxArgumentsWithoutTuple => $"{Code.Services}.Arguments{types.InAngleBrackets()}",
            _ => $"({types.CommaSeparated()})",
        };
    }

    public static string Tuple(this MethodModel method)
    {
        var values = method.Arguments.Select(Value).ToList();
        return values.Count > MaxArgumentsWithoutTuple ? $"({values.CommaSeparated()})" : $"new({values.CommaSeparated()})";
    }

    public static string Value(this ParameterModel parameter) => Code.StaticallyTyped(parameter.Type, parameter.Identifier());

    /// <summary>Calls the user's method from a lambda that has <c>store</c>, <c>arguments</c> and <c>token</c>.</summary>
    public static string CallFromDescriptor(this MethodModel method, StoreModel store, string? accessor = null)
    {
        var position = 0;
        var arguments = method.Parameters.Select(parameter => (parameter.IsIn ? "in " : "") + (parameter.IsToken ? "token" : $"arguments.Item{++position}"));
        return accessor is null
            ? $"(({store.Type})store).{CSharpText.Identifier(method.Name)}{method.TypeArgumentList()}({arguments.CommaSeparated()})"
            : $"{accessor}({arguments.Prepend($"({store.Type})store").CommaSeparated()})";
    }

    private static string Inline(EquatableArray<string> attributes) => attributes.Count == 0 ? "" : $"[{attributes.CommaSeparated()}] ";
}
