using System.Globalization;

namespace StateStore.Blazor;

/// <summary>Names that find a store again in another process. Null stands for a store that has no such name.</summary>
internal static class StoreIds
{
    public static string? Of(string? path, StoreEntry entry)
    {
        var ofType = Combine(path, $"{entry.Store.GetType()} {entry.Name}");
        return entry.Key is null ? ofType : Combine(ofType, entry.Key);
    }

    // The key's type and length are in it, so no key can spell another's name.
    public static string? Combine(string? path, object key) =>
        path is not null && key is string or IFormattable or IConvertible && Convert.ToString(key, CultureInfo.InvariantCulture) is { } text
            ? FormattableString.Invariant($"{path}/{key.GetType().Name}:{text.Length}:{text}")
            : null;
}
