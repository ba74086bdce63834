using System.Text.RegularExpressions;

namespace StateStore.DevTools;

/// <summary>An action typed in the monitor. Its text is only ever parsed.</summary>
internal sealed partial record TypedAction(string Store, string Name, string? Arguments)
{
    private const string Usage = "Write an action like { type: 'TodoStore/Add', args: ['Buy milk'] }. The arguments can also be an object with their names.";

    public static TypedAction Parse(JsonElement typed)
    {
        try
        {
            var action = typed.AsText() is { } text ? MonitorJson.Parse(Token().Replace(text, ToJson)) : typed;
            if (action.At("type").AsText() is { } type && type.LastIndexOf('/') is >= 0 and var slash)
            {
                return new(type[..slash], type[(slash + 1)..], action.At("args") is { ValueKind: not JsonValueKind.Undefined } arguments ? arguments.GetRawText() : null);
            }
        }
        catch (JsonException)
        {
            // The reader's message would count positions in the rewritten text.
        }

        throw new JsonException(Usage);
    }

    // The monitor's own template is JavaScript, with bare names and single quotes.
    private static string ToJson(Match token) => token.Value[0] switch
    {
        '"' => token.Value,
        '\'' => $"\"{Escape().Replace(token.Value[1..^1], escape => escape.Value switch { "\"" => "\\\"", "\\'" => "'", var other => other })}\"",
        _ => $"\"{token.Value}\"",
    };

    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"|'(?>[^'\\]+|\\.)*'|\b\w+(?=\s*:)
        """, RegexOptions.None, matchTimeoutMilliseconds: 5000)]
    private static partial Regex Token();

    [GeneratedRegex("\\\\.|\"")]
    private static partial Regex Escape();
}
