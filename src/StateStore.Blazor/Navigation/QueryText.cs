using System.Globalization;

namespace StateStore.Blazor;

/// <summary>The built-in types as they appear in a URL, which is the same in every culture.</summary>
internal static class QueryText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <returns>Null if the type is not built in. The function throws for a text that is no such value.</returns>
    public static Func<string, T>? ParserOf<T>()
    {
        var type = Nullable.GetUnderlyingType(typeof(T));
        return ParserOf(type ?? typeof(T)) is { } parse ? text => text.Length == 0 && type is not null ? default! : (T)parse(text) : null;
    }

    // A null that is not the default needs a text too.
    public static string Format<T>(T value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        DateOnly or TimeOnly or DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", Invariant),
        _ => Convert.ToString(value, Invariant)!,
    };

    private static Func<string, object>? ParserOf(Type type) =>
        type.IsEnum ? text => ParseEnum(type, text)
        : type == typeof(Guid) ? text => Guid.Parse(text)
        : type == typeof(DateOnly) ? text => DateOnly.ParseExact(text, "yyyy-M-d", Invariant)
        : type == typeof(TimeOnly) ? text => TimeOnly.Parse(text, Invariant)
        : type == typeof(TimeSpan) ? text => TimeSpan.Parse(text, Invariant)
        : type == typeof(DateTime) ? text => DateTime.Parse(text, Invariant, DateTimeStyles.RoundtripKind)
        : type == typeof(DateTimeOffset) ? text => DateTimeOffset.Parse(text, Invariant, DateTimeStyles.AssumeUniversal)
        : type == typeof(decimal) ? text => decimal.Parse(text, NumberStyles.Float, Invariant)
        : type == typeof(double) ? text => double.Parse(text, NumberStyles.Float, Invariant)
        : type == typeof(float) ? text => float.Parse(text, NumberStyles.Float, Invariant)
        : Type.GetTypeCode(type) is TypeCode.Object or TypeCode.DBNull ? null
        : text => Convert.ChangeType(text, type, Invariant);

    // Enum.Parse takes any number. One that has no name, or no set of flags' names, is written back as a number.
    private static object ParseEnum(Type type, string text) =>
        Enum.Parse(type, text, ignoreCase: true) is var value && value.ToString() is [not ('-' or (>= '0' and <= '9')), ..] ? value : throw new FormatException();
}
