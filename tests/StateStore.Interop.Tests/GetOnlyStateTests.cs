using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace StateStore.Interop.Tests;

public sealed partial class GetOnlyStateTests
{
    public const string FullBasket =
        """{"lines":[{"product":"Tea"}],"stockLevels":{"Tea":2},"labels":["new"],"delivery":{"city":"Oslo","parcels":[{"product":"Cup"}],"gift":{"product":"Card"}}}""";

    private static readonly JsonSerializerOptions Web = Options(new(JsonSerializerDefaults.Web));

    [Fact]
    public void The_manuals_example()
    {
#pragma warning disable CA1869 // The example shows the options beside their use.
        // <snippet modifier>
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(StoreJsonModifier.Apply),
        };
        var order = JsonSerializer.Deserialize<Order>("""{ "items": ["Tea"] }""", options)!;
        // </snippet>
#pragma warning restore CA1869

        Assert.Equal(["Tea"], order.Items);
    }

    [Fact]
    public void Contents_are_replaced_and_the_comparer_is_kept()
    {
        var basket = JsonSerializer.Deserialize<Basket>(FullBasket, Web)!;

        Assert.Equal(FullBasket, basket.ToJson());
        Assert.Equal(2, basket.StockLevels["TEA"]);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"lines":null,"delivery":null}""")]
    [InlineData("""{"delivery":{"firstParcel":{"product":"Cup"}}}""")]
    public void What_is_absent_null_or_computed_changes_nothing(string json) =>
        Assert.Equal(new Basket().ToJson(), JsonSerializer.Deserialize<Basket>(json, Web)!.ToJson());

    [Theory]
    [InlineData("defaults")]
    [InlineData("preserve")]
    [InlineData("cycles")]
    [InlineData("snake")]
    [InlineData("context")]
    public void A_store_comes_back_as_it_was_written(string setting)
    {
        var options = Options(new()
        {
            ReferenceHandler = setting switch { "preserve" => ReferenceHandler.Preserve, "cycles" => ReferenceHandler.IgnoreCycles, _ => null },
            PropertyNamingPolicy = setting == "snake" ? JsonNamingPolicy.SnakeCaseLower : null,
            TypeInfoResolver = setting == "context" ? BasketJson.Default : null,
        });
        var basket = new Basket();
        basket.LoadJson(FullBasket);

        Assert.Equal(FullBasket, JsonSerializer.Deserialize<Basket>(JsonSerializer.Serialize(basket, options), options)!.ToJson());
    }

    [Fact]
    public void Everything_read_moves_to_a_scope_with_its_holder()
    {
        using var scope = new StoreScope();
        var basket = JsonSerializer.Deserialize<Basket>(FullBasket, Web)!;

        scope.Create(() => new StoreValue<Basket?>(null)).Value = basket;

        Assert.All<IStore>([basket.Lines[0], basket.Delivery, basket.Delivery.Parcels[0], basket.Delivery.Gift!], store => Assert.Same(scope, store.GetScope()));
    }

    [Fact]
    public void A_constructor_with_parameters_still_works()
    {
        var team = JsonSerializer.Deserialize<Team>("""{"members":["Ann"],"name":"Red"}""", Web)!;

        Assert.Equal(("Red", "Ann"), (team.Name, Assert.Single(team.Members)));
    }

    [Fact]
    public void What_the_store_protects_is_not_written_to()
    {
        var team = JsonSerializer.Deserialize<Team>("""{"name":"Red","admins":["x"],"audit":["x"],"shared":{"product":"x"},"badge":{"text":"x"}}""", Web)!;

        Assert.Empty(team.Admins);
        Assert.Empty(team.Audit);
        Assert.Equal(("", "Red"), (team.Shared.Product, team.Badge.Text));
    }

    [Fact]
    public void Replace_keeps_a_request_out_and_still_lets_the_store_load()
    {
        var tally = JsonSerializer.Deserialize<Tally>("""{"history":[2]}""", Web)!;
        Assert.Empty(tally.History);

        tally.LoadJson("""{"history":[3]}""");
        Assert.Equal([3], tally.History);
    }

    [Fact]
    public void The_users_own_Populate_still_appends() =>
        Assert.Equal([1, 2], JsonSerializer.Deserialize<Tally>("""{"counts":[2]}""", Web)!.Counts);

    private static JsonSerializerOptions Options(JsonSerializerOptions options)
    {
        options.TypeInfoResolver = (options.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver()).WithAddedModifier(StoreJsonModifier.Apply);
        return options;
    }

    [Store]
    private sealed partial class Team(string name)
    {
        private static readonly Line Singleton = new StoreScope().Create(() => new Line());

        public partial string Name { get; } = name;
        public partial StoreList<string> Members { get; } = [];
        public partial StoreList<string> Admins { get; private set; } = [];
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] public partial StoreList<string> Audit { get; } = [];
        public partial Line Shared { get; } = Singleton;
        public partial Badge Badge { get; } = new(name);
    }

    [Store]
    private sealed partial class Badge(string unbound)
    {
        public partial string Text { get; set; } = unbound;
    }

    [Store]
    private sealed partial class Tally
    {
        [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)] public partial StoreList<int> Counts { get; } = [1];
        [JsonObjectCreationHandling(JsonObjectCreationHandling.Replace)] public partial StoreList<int> History { get; } = [];
    }

    [JsonSerializable(typeof(Basket))]
    internal sealed partial class BasketJson : JsonSerializerContext;
}
