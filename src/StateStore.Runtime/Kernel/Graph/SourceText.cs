namespace StateStore;

/// <summary>Names a lambda in an error message by the start of its source text.</summary>
internal static class SourceText
{
    private const int MaxLength = 80;

    public static string Describe(string kind, string? text) => text is null ? kind : $"{kind} '{Shorten(text)}'";

    public static string Shorten(string text)
    {
        var oneLine = string.Join(' ', text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        return oneLine.Length <= MaxLength ? oneLine : oneLine[..MaxLength] + "…";
    }
}
