namespace StateStore;

/// <summary>The keys of copies, such as <c>cart#damaged-…</c>. Each storage package compiles this file.</summary>
internal static class CopyKeys
{
    public const string Damaged = "#damaged-";

    /// <summary>An earlier release made these when a list was written before the load.</summary>
    public const string Replaced = "#replaced-";

    public const int IdLength = 32;

    public static string ForDamaged(string key) => $"{key}{Damaged}{Guid.NewGuid():N}";

    /// <returns>The key that it is a copy of, or null if it is no copy.</returns>
    public static string? OriginalOf(string copy) =>
        copy.Length > IdLength && Guid.TryParseExact(copy.AsSpan(^IdLength), "N", out _) && copy[..^IdLength] is var start
        && Array.Find([Damaged, Replaced], mark => start.EndsWith(mark, StringComparison.Ordinal)) is { } found
            ? start[..^found.Length]
            : null;

    /// <param name="candidates">Any keys.</param>
    /// <param name="key">Whose copies to pick, or null for everyone's.</param>
    public static string[] Pick(IEnumerable<string> candidates, string? key) =>
        [.. candidates.Where(copy => OriginalOf(copy) is { } original && (key is null || original == key)).Distinct().Order(StringComparer.Ordinal)];

    public static string Check(string copy) =>
        OriginalOf(copy) is null ? throw new ArgumentException("That is not the name of a copy. Use one that ListCopiesAsync gave.", nameof(copy)) : copy;
}
