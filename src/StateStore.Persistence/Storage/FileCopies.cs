namespace StateStore;

/// <summary>Tells which of a folder's files are copies, and of which key.</summary>
internal static class FileCopies
{
    public const string DamagedMark = ".damaged-";

    private const string ReplacedMark = "-replaced-";

    public static bool IsCopy(string name) => DamagedOriginalOf(name) is not null || ReplacedMarkIn(name) >= 0;

    /// <param name="names">All files of the folder.</param>
    /// <param name="key">Whose copies to pick, or null for everyone's.</param>
    public static IEnumerable<string> Pick(string[] names, string? key)
    {
        if (key is null)
        {
            return names.Where(IsCopy);
        }

        // Keys that differ only in punctuation begin their files alike, and then only a whole id lets the hash decide.
        var (own, readable) = (FileNames.For(key), FileNames.Readable(key));
        var hasTwin = Array.Exists(names, name => name != own && name.EndsWith(".json", StringComparison.Ordinal) && name.StartsWith(readable + "~", StringComparison.Ordinal));
        return names.Where(name => DamagedOriginalOf(name) == own || IsReplacedCopy(name));

        bool IsReplacedCopy(string name) => ReplacedMarkIn(name) == key.Length && name.StartsWith(readable, StringComparison.Ordinal)
            && (name[(key.Length + ReplacedMark.Length)..name.IndexOf('~')] is { Length: CopyKeys.IdLength } id ? name == FileNames.For(key + CopyKeys.Replaced + id) : !hasTwin);
    }

    private static string? DamagedOriginalOf(string name) =>
        name.LastIndexOf(DamagedMark, StringComparison.Ordinal) is > 0 and var start && Guid.TryParseExact(name.AsSpan(start + DamagedMark.Length), "N", out _) ? name[..start] : null;

    // Such a copy was saved under a key of its own, whose file name shows only the start of that key.
    private static int ReplacedMarkIn(string name) =>
        name.EndsWith(".json", StringComparison.Ordinal) && name.IndexOf('~') is > 0 and var end && name.LastIndexOf(ReplacedMark, end, StringComparison.Ordinal) is > 0 and var start
        && name[(start + ReplacedMark.Length)..end] is var id && id.All(char.IsAsciiHexDigitLower) && (id.Length == CopyKeys.IdLength || end == FileNames.MaxReadableLength)
            ? start
            : -1;
}
