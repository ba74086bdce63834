using System.Globalization;

namespace StateStore;

/// <summary>Turns a command parameter into an action's argument.</summary>
internal sealed class CommandArgument<T>(string command, Func<T>? whenNull, Func<string, T>? parse)
{
    /// <summary>
    /// A parameter of the wrong type is allowed here and fails when the command runs. Throwing would crash over the values that
    /// a control passes while its row is being recycled, and disabling the control would hide a real mistake.
    /// </summary>
    public bool Allows(object? parameter, Func<T, bool>? condition) =>
        (parameter is not null || whenNull is not null) && (condition is null || !TryConvert(parameter, out var argument, out _) || condition(argument));

    public T From(object? parameter) => TryConvert(parameter, out var argument, out var cause)
        ? argument
        : throw new ArgumentException(
            $"The command {command} needs a {Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)}, but its CommandParameter is " +
            $"{(parameter is string ? "text that can't be read as one" : Boxed.DescribeType(parameter))}.",
            nameof(parameter),
            cause);

    private bool TryConvert(object? parameter, out T argument, out Exception? cause)
    {
        (argument, cause) = (default!, null);
        if (parameter is null && whenNull is not null)
        {
            argument = whenNull();
            return true;
        }

        try
        {
            return Boxed.TryUnbox(parameter is string text and not T ? Parse(text) : parameter, ref argument);
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            cause = error;
            return false;
        }
    }

    private object? Parse(string text)
    {
        // The generator can't name a parser for a store's type parameter, so primitives are found here too.
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        return parse is not null ? parse(text)
            : type.IsEnum ? Enum.Parse(type, text, ignoreCase: true)
            : Type.GetTypeCode(type) != TypeCode.Object ? Convert.ChangeType(text, type, CultureInfo.InvariantCulture)
            : text;
    }
}
