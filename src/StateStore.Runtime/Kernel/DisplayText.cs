using System.Globalization;
using System.Text;

namespace StateStore;

/// <summary>Users' text, code and types as they appear in messages and logs.</summary>
internal static class DisplayText
{
    /// <summary>What is shown in place of a secret.</summary>
    public const string Mask = "***";

    private const int MaxLength = 500;
    private const int MaxSourceLength = 80;

    /// <summary>Escapes whatever could end the line, move the cursor or reorder the text.</summary>
    public static string OneLine(string text)
    {
        var line = new StringBuilder();
        foreach (var character in text.AsSpan(0, Math.Min(text.Length, MaxLength)))
        {
            var isUnsafe = char.GetUnicodeCategory(character)
                is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            _ = isUnsafe ? line.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}") : line.Append(character);
        }

        return line.Append(text.Length > MaxLength ? "..." : "").ToString();
    }

    /// <summary>A type's name without namespaces, such as <c>List&lt;Todo&gt;</c>.</summary>
    public static string TypeName(Type type) =>
        Nullable.GetUnderlyingType(type) is { } underlying ? TypeName(underlying) + "?"
        : type.IsSZArray ? TypeName(type.GetElementType()!) + "[]"
        : type.Name.IndexOf('`') is >= 0 and var tick ? $"{type.Name[..tick]}<{string.Join(", ", Array.ConvertAll(type.GenericTypeArguments, TypeName))}>"
        : type.Name;

    /// <summary>Names a lambda by the start of its source text.</summary>
    public static string Lambda(string kind, string? source) => source is null ? kind : $"{kind} '{Shorten(source)}'";

    public static string Shorten(string source)
    {
        var oneLine = string.Join(' ', source.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        return oneLine.Length <= MaxSourceLength ? oneLine : oneLine[..MaxSourceLength] + "…";
    }
}
