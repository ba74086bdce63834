using System.Text;
using System.Text.RegularExpressions;

namespace StateStore.Generator.Emit;

/// <summary>Makes a generated line readable, with aliases for long namespaces and with line breaks. Literals and comments stay as they are.</summary>
internal static class LineLayout
{
    private const int Width = 140;

    private static readonly (string Namespace, string Alias)[] Namespaces =
    [
        (Code.Services, "__Services"),
        ("global::System.ComponentModel", "__Components"),
        ("global::System.Diagnostics", "__Diagnostics"),
        ("global::System.Runtime.CompilerServices", "__Compiler"),
    ];

    private static readonly Regex Literal = new("""
        "(\\.|[^"\\])*"|'(\\.|[^'\\])*'
        """);

    private static readonly string[] Breaks = [" => ", " ? ", " : ", " ?? ", " = ", ", ", "; "];

    public static IEnumerable<string> Aliases => Namespaces.Select(pair => $"using {pair.Alias} = {pair.Namespace};");

    public static void Append(StringBuilder text, string line, int margin)
    {
        var code = CodeOf(line);
        foreach (var (name, alias) in code is null ? [] : Namespaces)
        {
            for (int at; (at = code!.IndexOf(name + ".", StringComparison.Ordinal)) >= 0;)
            {
                (line, code) = (Shorten(line), Shorten(code));

                string Shorten(string whole) => $"{whole.Substring(0, at)}{alias}::{whole.Substring(at + name.Length + 1)}";
            }
        }

        margin += line.Length - line.TrimStart(' ').Length;
        Wrap(text, line.TrimStart(' '), code?.TrimStart(' '), margin, margin + 4);
    }

    /// <summary>The line with its literals blanked out, or null if it has text that this can't tell from code.</summary>
    private static string? CodeOf(string line)
    {
        var code = line.IndexOfAny(['"', '\'']) < 0 ? line : Literal.Replace(line, literal => new('_', literal.Length));
        return code.IndexOfAny(['"', '\'', '/', '$', '#']) >= 0 || line.Contains("@\"") || line.Contains("\"\"\"") ? null : code;
    }

    private static void Wrap(StringBuilder text, string line, string? code, int margin, int nextMargin)
    {
        if (margin + line.Length > Width && code is not null && FindBreak(code, Width - margin) is > 0 and var at)
        {
            Wrap(text, line.Substring(0, at).TrimEnd(), code.Substring(0, at).TrimEnd(), margin, nextMargin);
            Wrap(text, line.Substring(at), code.Substring(at), nextMargin, nextMargin);
        }
        else
        {
            text.Append(' ', margin).Append(line).Append('\n');
        }
    }

    /// <returns>Where the next line starts: at the outermost break, and of those the last that leaves this line short enough.</returns>
    private static int FindBreak(string code, int room)
    {
        var (best, bestDepth, depth) = (0, int.MaxValue, 0);
        for (var i = 1; i < code.Length - 4 && (i < room || best == 0); i++)
        {
            depth += code[i] is '(' or '[' or '{' or '<' ? 1 : code[i] is ')' or ']' or '}' || (code[i] == '>' && code[i - 1] != '=') ? -1 : 0;
            if (depth <= bestDepth && code[i] is ' ' or ',' or ';' && Array.Find(Breaks, mark => string.CompareOrdinal(code, i, mark, 0, mark.Length) == 0) is { } found)
            {
                // A conditional's operator starts the next line. Any other mark ends this one.
                (best, bestDepth) = (i + (found[1] is '?' or ':' ? 1 : found.Length), depth);
            }
        }

        return best;
    }
}
