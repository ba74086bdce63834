namespace StateStore.Analyzers.Tests.Serialization;

public class LostInitializerTests
{
    [Theory]
    [InlineData("Look")]
    [InlineData("ImmutableList<Theme[]>")]
    public Task The_fix_gives_it_a_setter(string type) => Check.Fix(
        Source($"StoreValue<{type}>", "{|STORE304:LoadJson|}", "public int Size { get; init; } = 14;"),
        Source($"StoreValue<{type}>", "LoadJson", "public int Size { get; set; } = 14;"));

    [Theory]
    [InlineData("StoreValue<Look>", "public int Size { get; init; }")]
    [InlineData("StoreValue<Look>", "public required int Size { get; init; } = 14;")]
    [InlineData("StoreValue<Look>", "public string Name { get; init; } = Name;")]
    [InlineData("StoreValue<Look>", "[System.Text.Json.Serialization.JsonIgnore] public int Size { get; init; } = 14;")]
    [InlineData("Settings", "public int Size { get; init; } = 14;")]
    public Task It_is_silent_where_nothing_is_lost(string store, string member) =>
        Check.Diagnostics(Source(store, "LoadJson", member) + "[Store] public partial class Settings { public partial Look? Look { get; set; } }");

    private static string Source(string store, string load, string member) => $$"""
        public record Look(string Name) { {{member}} }
        public record Theme(Look Look);
        public static class App { public static void Load({{store}} store) => store.{{load}}("{}"); }
        """;
}
