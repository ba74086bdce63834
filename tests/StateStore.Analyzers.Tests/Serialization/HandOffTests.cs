namespace StateStore.Analyzers.Tests.Serialization;

public class HandOffTests
{
    private const string Interactive = "services.AddInteractiveServerComponents(); ";

    [Theory]
    [InlineData(Interactive + "services.{|STORE301:AddStore<Cart>|}();")]
    [InlineData(Interactive + "services.{|STORE301:AddStore|}(_ => new Cart());")]
    [InlineData(Interactive + "services.AddStore<Cart>(ServiceLifetime.Singleton);")]
    [InlineData(Interactive + "services.AddStore<Plain>();")]
    [InlineData("services.AddStore<Cart>();")]
    public Task A_scoped_store_of_a_prerendering_app_needs_json_metadata(string startUp) => BlazorProject.Check(startUp, """
        public record Address(string City);
        [Store] public partial class Cart { public partial Address? ShipTo { get; set; } }
        [Store] public partial class Plain { public partial int Count { get; set; } [Transient] public partial Address? Last { get; set; } }
        """);
}
