namespace StateStore.Generator.Diagnostics;

internal static class Categories
{
    public const string Declarations = "StateStore.Declarations";
    public const string Staleness = "StateStore.Staleness";
    public const string Bypasses = "StateStore.Bypasses";
    public const string Serialization = "StateStore.Serialization";
    public const string Performance = "StateStore.Performance";
}
