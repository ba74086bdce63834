namespace StateStore.Analyzers.Tests.Serialization;

public class GetOnlyStateTests
{
    private const string Rows = "public partial StoreList<int> Rows { get; } = [];";

    private static Task Run(string member, string statements) => Check.Diagnostics($$"""
        using System.Net.Http;
        using System.Net.Http.Json;
        using System.Text.Json;
        using System.Text.Json.Serialization;
        using System.Text.Json.Serialization.Metadata;

        [Store] public partial class Cart { {{member}} }
        [Store] public partial class Address { public partial string? City { get; set; } }
        public record Reply(List<Cart> Carts);

        class Use { void Run(HttpClient http, JsonSerializerOptions options) { {{statements}} } }
        """);

    [Theory]
    [InlineData(Rows, """JsonSerializer.{|STORE303:Deserialize<Cart>|}("");""")]
    [InlineData(Rows, """http.{|STORE303:GetFromJsonAsync<Reply>|}("");""")]
    [InlineData("public partial Address Home { get; } = new();", """JsonSerializer.{|STORE303:Deserialize<Cart[]>|}("", options);""")]
    public Task Reading_get_only_state(string member, string statements) => Run(member, statements);

    [Theory]
    [InlineData("public partial StoreList<int> Rows { get; set; } = [];")]
    [InlineData("[JsonIgnore] " + Rows)]
    [InlineData("[JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)] " + Rows)]
    [InlineData("public Cart(StoreList<int> rows) => Rows.AddRange(rows); " + Rows)]
    [InlineData("public Address Home => new();")]
    public Task State_that_is_read_or_not_meant_to_be(string member) => Run(member, """JsonSerializer.Deserialize<Cart>("");""");

    [Theory]
    [InlineData("""options.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(StoreJsonModifier.Apply); JsonSerializer.Deserialize<Cart>("", options);""")]
    [InlineData("""options.PreferredObjectCreationHandling = JsonObjectCreationHandling.Populate; JsonSerializer.Deserialize<Cart>("", options);""")]
    [InlineData("JsonSerializer.Serialize(new Cart());")]
    public Task Calls_that_lose_nothing(string statements) => Run(Rows, statements);

    [Theory]
    [InlineData("""WebApplication.CreateSlimBuilder().{|STORE303:MapPost|}("/", (Cart cart) => 1);""")]
    [InlineData("""WebApplication.CreateBuilder().MapPost("/", (Cart cart) => 1);""")]
    [InlineData("""WebApplication.CreateSlimBuilder().AddStore<Cart>().MapPost("/", (Cart cart) => 1);""")]
    public Task An_endpoint_needs_it_only_for_a_body_under_the_slim_builder(string statements)
    {
        var check = new Check($$"""
            using Microsoft.AspNetCore.Builder;

            [Store] public partial class Cart { {{Rows}} }
            class Use { void Run() { {{statements}} } }
            """);
        check.TestState.AdditionalReferences.Add(StandIn.Compile("""
            namespace Microsoft.AspNetCore.Builder;

            public class WebApplication
            {
                public static WebApplication CreateBuilder() => new();
                public static WebApplication CreateSlimBuilder() => new();
                public WebApplication AddStore<T>() => this;
                public void MapPost(string path, Delegate handler) { }
            }
            """));
        return check.RunAsync();
    }
}
