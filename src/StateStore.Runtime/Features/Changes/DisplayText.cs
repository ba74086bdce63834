using System.Globalization;
using System.Text;

namespace StateStore;

/// <summary>Users' values and text as they appear in logs: short, on one line, and without secrets.</summary>
internal static class DisplayText
{
    private const int MaxLength = 500;

    private static readonly StoreJsonOptions Options = new() { IsForDisplay = true, IncludeTransient = true, MaxBytes = 1 << 20 };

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

    /// <summary>What the function writes as JSON. It never throws.</summary>
    public static string Json(ScopeMember home, Action<JsonSaving> write)
    {
        try
        {
            using var saving = JsonSaving.Snapshot(home, Options, "show a value", write);
            return OneLine(Encoding.UTF8.GetString(saving.Written.Span));
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            return "(can't be shown)";
        }
    }
}
