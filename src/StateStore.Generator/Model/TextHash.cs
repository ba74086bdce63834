namespace StateStore.Generator.Model;

/// <summary>FNV-1a, which unlike a string's own hash is the same in every process.</summary>
internal static class TextHash
{
    public static uint Of(string text)
    {
        var hash = 2166136261;
        foreach (var character in text)
        {
            hash = unchecked((hash ^ character) * 16777619);
        }

        return hash;
    }
}
