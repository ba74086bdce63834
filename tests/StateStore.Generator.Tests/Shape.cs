namespace StateStore.Generator.Tests;

/// <summary>The valid programs in the Shapes folder. Most also call what is generated, so they compile only if it has the right form.</summary>
internal static class Shape
{
    public static IEnumerable<string> Names => typeof(Shape).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Shape).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
