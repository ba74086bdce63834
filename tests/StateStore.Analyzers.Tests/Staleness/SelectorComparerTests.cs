namespace StateStore.Analyzers.Tests.Staleness;

public class SelectorComparerTests
{
    [Theory]
    [InlineData("[Selector(Comparer = typeof(ItemsComparer))] int {|STORE120:GetOne|}() => 1;")]
    [InlineData("[Selector(Comparer = typeof(StringComparer))] string {|STORE120:GetName|}() => string.Empty;")]
    [InlineData("[Selector(Comparer = typeof(EqualityComparer<long>))] public partial int {|STORE120:One|} { get; } int GetOne() => 1;")]
    [InlineData("[Selector(Comparer = typeof(ItemsComparer))] protected override int[] {|STORE120:GetAll|}() => [];")]
    [InlineData("[Selector(Comparer = typeof(ItemsComparer))] int[] GetNone() => [];")]
    [InlineData("[Selector(Comparer = typeof(EqualityComparer<int>))] int GetOne() => 1;")]
    public Task Only_a_comparer_that_the_generator_skips_is_reported(string member) => Check.NoFix($$"""
        [Store] public partial class Root { [Selector] protected virtual int[] GetAll() => [1]; }
        [Store] public partial class Leaf : Root { {{member}} }
        """);
}
