using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Testing;

namespace StateStore.Analyzers.Tests.Serialization;

public class SlimBuilderTests
{
    public static MetadataReference Mvc { get; } = StandIn.Compile("""
        namespace Microsoft.AspNetCore.Builder
        {
            public class WebApplication
            {
                public static WebApplication CreateBuilder() => new();
                public static WebApplication CreateSlimBuilder() => new();
                public WebApplication AddStore<T>() => this;
            }
        }

        namespace Microsoft.AspNetCore.Mvc
        {
            public abstract class ControllerBase;
            public class FromServicesAttribute : Attribute;
            public class FromFormAttribute : Attribute;
        }
        """, "Mvc");

    [Theory]
    [InlineData("Cart")]
    [InlineData("[FromForm] List<Cart>")]
    public Task A_store_that_a_controller_takes_under_the_slim_builder(string type) => Run(new(Source("CreateSlimBuilder()", $"{type} {{|STORE305:input|}}"))
    {
        FixedState = { Sources = { Source("CreateBuilder()", $"{type} input"), Check.Usings }, MarkupHandling = MarkupMode.Allow },
    });

    [Theory]
    [InlineData("CreateSlimBuilder()", "string input")]
    [InlineData("CreateSlimBuilder()", "[FromServices] Cart input")]
    [InlineData("CreateSlimBuilder().AddStore<Cart>()", "Cart input")]
    public Task Parameters_that_bind_no_store(string builder, string parameter) => Run(new(Source(builder, parameter)));

    private static string Source(string builder, string parameter) => $$"""
        using Microsoft.AspNetCore.Builder;
        using Microsoft.AspNetCore.Mvc;

        [Store] public partial class Cart { public partial string Name { get; set; } = ""; }
        public class CartController : ControllerBase { public void Post({{parameter}}) { } }
        class Use { object app = WebApplication.{{builder}}; }
        """;

    private static Task Run(Check check)
    {
        check.TestState.AdditionalReferences.Add(Mvc);
        return check.RunAsync();
    }
}
