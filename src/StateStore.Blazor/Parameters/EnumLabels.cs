using System.Runtime.CompilerServices;

namespace StateStore.Blazor;

/// <summary>A function of an enum can't be wrapped without code compiled for that enum. It can be run for each member, to see what it reads.</summary>
internal static class EnumLabels
{
    /// <returns>The text of each member, made as it is enumerated. Null unless the function takes an enum that is based on <see cref="int"/>.</returns>
    public static IEnumerable<string?>? AllOf(Delegate label)
    {
        var parameter = label.GetType().GenericTypeArguments[0];
        var type = Nullable.GetUnderlyingType(parameter) ?? parameter;
        if (!type.IsEnum || Type.GetTypeCode(type) != TypeCode.Int32)
        {
            return null;
        }

        // An enum is passed exactly as its number is.
        var members = (int[])Enum.GetValuesAsUnderlyingType(type);
        return type == parameter ? Texts(Unsafe.As<Func<int, string>>(label), members) : Texts(Unsafe.As<Func<int?, string>>(label), [null, .. members]);
    }

    private static IEnumerable<string?> Texts<T>(Func<T, string> label, T[] members) => members.Select(member =>
    {
        try
        {
            return label(member);
        }
        catch (Exception error) when (error is not ScopeDeadlockException)
        {
            // The child may never ask for that member.
            return null;
        }
    });
}
