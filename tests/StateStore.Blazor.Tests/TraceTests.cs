namespace StateStore.Blazor.Tests;

public sealed class TraceTests : BunitContext
{
    [Fact]
    public void A_component_tells_what_it_read_and_what_made_it_render()
    {
        Services.AddStateStore();
        var value = Services.GetRequiredService<StoreScope>().Create(() => new StoreValue<int>(0));
        var page = Render<Observe>(parameters => parameters.AddChildContent(builder => builder.AddContent(0, value.Value)));
        using var trace = page.Instance.Trace();

        value.Value = 1;

        page.WaitForAssertion(() => page.MarkupMatches("1"));
        Assert.Equal("the render of Observe\nLast cause: A direct write changed StoreValue.Value\nIt depends on:\n  StoreValue.Value", trace.ToString());
    }

    [Fact]
    public void A_component_that_has_not_rendered_is_refused() =>
        Assert.EndsWith("Start the trace in OnAfterRender.", Assert.Throws<InvalidOperationException>(() => new Observe().Trace()).Message);
}
