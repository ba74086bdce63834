using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Interop.Tests;

public sealed class MinimalApiTests
{
    [Fact]
    public async Task A_posted_store_has_its_rows_and_secret_and_is_returned_without_the_secret()
    {
        await using var web = await WebApp.StartAsync(app =>
        {
            // <snippet endpoint>
            app.MapPost("/orders", (Order order) => order);
            // </snippet>
            app.MapPost("/card", (Order order) => order.CardNumber);
        });
        const string Json = """{"customer":"Ann","cardNumber":"4111","items":["Tea"]}""";

        Assert.Equal((200, """{"customer":"Ann","items":["Tea"]}"""), await web.PostAsync("/orders", Json));
        Assert.Equal((200, "4111"), await web.PostAsync("/card", Json));
    }

    [Fact]
    public async Task The_apps_own_context_and_reference_handling_are_kept()
    {
        await using var web = await WebApp.StartAsync(Echo, services => services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.ReferenceHandler = ReferenceHandler.IgnoreCycles;
            json.SerializerOptions.TypeInfoResolverChain.Insert(0, GetOnlyStateTests.BasketJson.Default);
        }));

        Assert.Equal((200, GetOnlyStateTests.FullBasket), await web.PostAsync("/", GetOnlyStateTests.FullBasket));
    }

    [Fact]
    public async Task The_slim_builder_takes_the_modifier_by_hand()
    {
        await using var web = await WebApp.StartAsync(Echo, Configure, isSlim: true);

        Assert.Equal((200, GetOnlyStateTests.FullBasket), await web.PostAsync("/", GetOnlyStateTests.FullBasket));

        static void Configure(IServiceCollection services) => services.ConfigureHttpJsonOptions(json =>
            json.SerializerOptions.TypeInfoResolverChain.Insert(0, GetOnlyStateTests.BasketJson.Default.WithAddedModifier(StoreJsonModifier.Apply)));
    }

    [Fact]
    public async Task Validation_answers_400_without_running_a_selector()
    {
        await using var web = await WebApp.StartAsync(app => app.MapPost("/", (Order order) => order.Initial), Validate);

        var (status, body) = await web.PostAsync("/", """{"customer":""}""");

        Assert.Equal(400, status);
        Assert.Contains("The Customer field is required.", body);
        Assert.Equal((200, "\"A\""), await web.PostAsync("/", """{"customer":"Ann"}"""));
    }

    [Fact]
    public async Task Validation_leaves_out_a_declared_selector_that_JSON_ignores()
    {
        await using var web = await WebApp.StartAsync(app => app.MapPost("/", (Batch batch) => batch.Name), Validate);

        Assert.Equal(400, (await web.PostAsync("/", """{"name":""}""")).Status);
    }

    // The validation generator fails on a project that has this call twice.
    private static void Validate(IServiceCollection services) => services.AddValidation();

    private static void Echo(WebApplication app) => app.MapPost("/", (Basket basket) => basket.ToJson());
}

[Store]
public partial class Batch
{
    [Required] public partial string Name { get; set; } = "";
    public partial StoreList<Order> Orders { get; } = [];

    [Selector, JsonIgnore] public partial Order First { get; }

    private Order GetFirst() => Orders[0];
}
