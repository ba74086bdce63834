using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Serialization;

public class JsonMetadataTests
{
    private const string HomeAddress = "public partial Address? Home { get; set; }";

    // The JSON generator doesn't run here, so a base class stands in for the members it would write.
    private const string Types = """
        using System.Text.Json;
        using System.Text.Json.Serialization;
        using System.Text.Json.Serialization.Metadata;

        public record Address(string City);
        public record struct Money(decimal Amount);
        [Store] public partial class Line { public partial Money? Price { get; set; } public partial Line? Next { get; set; } }

        abstract class Context() : JsonSerializerContext(null)
        {
            protected override JsonSerializerOptions? GeneratedSerializerOptions => null;
            public override JsonTypeInfo? GetTypeInfo(Type type) => null;
        }

        """;

    [Theory]
    [InlineData(HomeAddress)]
    [InlineData("public partial StoreDictionary<string, ImmutableArray<Address[]>> Homes { get; } = [];")]
    [InlineData("public partial StoreList<Line> Lines { get; } = [];")]
    [InlineData("public partial StoreValue<Address>? Home { get; set; }")]
    [InlineData("public partial (int, int) Size { get; set; }")]
    [InlineData("public partial Shape? Shape { get; set; } } [Store, JsonDerivedType(typeof(Pin), 1)] partial class Shape; [Store] partial class Pin : Shape { " + HomeAddress)]
    public Task State_of_an_app_type_needs_a_context(string members) => App(Source(members, "cart.{|STORE301:ToJson|}();")).RunAsync();

    [Theory]
    [InlineData("public partial StoreDictionary<Guid, IReadOnlyList<DayOfWeek?>> A { get; } = []; public partial byte[]? B { get; set; } public partial Cart? C { get; set; }")]
    [InlineData("public partial ReadOnlyMemory<byte> A { get; set; } public partial Uri? B { get; set; } public partial DateOnly? C { get; set; }")]
    [InlineData("[Transient] public partial Address? A { get; set; } [Secret] public partial Address? B { get; set; } [JsonIgnore] public partial Address? C { get; set; }")]
    [InlineData("public Address? Fixed { get; init; } [Selector] Address GetOffice() => new(\"Oslo\");")]
    [InlineData("public partial object? Anything { get; set; } public partial IDisposable? Panel { get; set; }")]
    [InlineData("[JsonConverter(typeof(JsonStringEnumConverter))] public partial Money Price { get; set; }")]
    public Task Built_in_unsaved_and_open_types_need_none(string members) => App(Source(members, "cart.ToJson();")).RunAsync();

    [Theory]
    [InlineData("cart.{|STORE301:LoadJson|}(\"{}\"); cart.{|STORE301:WriteJsonAsync|}(System.IO.Stream.Null); cart.ApplyPatch(\"[]\");")]
    [InlineData("cart.{|STORE301:PersistAsync|}(); new Registration<Cart>().{|STORE301:Persist|}(); IStore any = cart; any.ToJson();")]
    [InlineData("StoreScope.Default.JsonContext = new Addresses(); cart.ToJson();")]
    [InlineData("StoreScope.Default.JsonContext = new Reaching(); cart.ToJson();")]
    [InlineData("StoreScope.Default.JsonContext = new Empty(); cart.{|STORE301:ToJson|}();")]
    [InlineData("StoreScope.Default.JsonContext = new DefaultJsonTypeInfoResolver(); cart.ToJson();")]
    [InlineData("cart.ToJson(new() { JsonContext = new Addresses() }); cart.{|STORE301:ToJson|}(new() { JsonContext = new Empty() });")]
    [InlineData("new Registration<Cart> { Exclude = [\"/home\"] }.Persist(); cart.{|STORE301:ToJson|}();")]
    public Task Only_a_context_that_is_set_and_has_the_type_counts(string statements) => App(Source(HomeAddress, statements) + """
        [JsonSerializable(typeof(Address))] class Addresses : Context;
        class Reaching : Context { public JsonTypeInfo<Address>? Address => null; }
        class Empty : Context;

        namespace StateStore
        {
            static class Saving { public static void PersistAsync(this IStore store) { } }
            class Registration<TStore> { public string[] Exclude { get; init; } = []; public void Persist() { } }
        }
        """).RunAsync();

    [Fact]
    public Task The_analyzer_and_the_runtime_agree_on_which_framework_types_are_built_in()
    {
        string[] calls =
        [
            Saving('a'), Saving(1m), Saving(Half.One), Saving(Int128.One), Saving(UInt128.One), Saving<nint>(1), Saving(BigInteger.One), Saving(Guid.Empty),
            Saving(DateTime.UnixEpoch), Saving(DateTimeOffset.UnixEpoch), Saving(DateOnly.MinValue), Saving(TimeOnly.MinValue), Saving(TimeSpan.Zero),
            Saving(new Uri("a", UriKind.Relative)), Saving(new Version(1, 0)), Saving(default(JsonElement)), Saving(CultureInfo.InvariantCulture),
        ];

        return App(Source("", string.Concat(calls))).RunAsync();

        static string Saving<T>(T value) =>
            $"new StoreValue<{typeof(T).FullName}>(default!).{(Record.Exception(() => new StoreValue<T>(value).ToJson()) is null ? "ToJson" : "{|STORE301:ToJson|}")}();";
    }

    [Fact]
    public Task A_library_is_checked_only_where_the_call_names_its_context() =>
        Check.Diagnostics(Source(HomeAddress, "cart.ToJson(); cart.{|STORE301:ToJson|}(new() { JsonContext = new Empty() });") + "class Empty : Context;");

    [Fact]
    public Task Stores_and_contexts_of_a_referenced_project_are_seen()
    {
        var library = TestCompiler.Compile(Types + $$"""
            [JsonSerializable(typeof(Address))] class Addresses : Context;
            [Store] public partial class Customer { {{HomeAddress}} public Random? NotState { get; set; } }
            """);
        var check = App("class Program { static void Main() { new Customer().ToJson(); new Line().{|STORE301:ToJson|}(); } }");
        check.TestState.AdditionalReferences.Add(TestCompiler.Generate(library.WithAssemblyName("Library")).ToReference());

        return check.RunAsync();
    }

    [Fact]
    public Task The_fix_lists_the_types_on_the_context()
    {
        const string Saving = "StoreScope.Default.JsonContext = new AppJson(); cart.{|STORE301:ToJson|}(); new Line().{|STORE301:ToJson|}();";
        var check = App(Source(HomeAddress, Saving) + "class AppJson : Context;");
        check.FixedState.Sources.Add(Source(HomeAddress, Saving.Replace("{|STORE301:ToJson|}", "ToJson", StringComparison.Ordinal)) + """
            [JsonSerializable(typeof(Address))]
            [JsonSerializable(typeof(Money))]
            class AppJson : Context;
            """);
        check.FixedState.Sources.Add(Check.Usings);

        return check.RunAsync();
    }

    private static Check App(string source) => new(source) { TestState = { OutputKind = OutputKind.ConsoleApplication } };

    private static string Source(string members, string statements) => Types + $$"""
        [Store] partial class Cart { {{members}} }
        class Program { static void Main() { var cart = new Cart(); {{statements}} } }

        """;
}
