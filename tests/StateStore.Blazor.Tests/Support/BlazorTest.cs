namespace StateStore.Blazor.Tests.Support;

public abstract class BlazorTest : BunitContext
{
    static BlazorTest() => DefaultWaitTimeout = TimeSpan.FromSeconds(30);

    protected BlazorTest() => Services
        .AddSingleton(Backend)
        .AddStore<Board>()
        .AddStore<Theme>(ServiceLifetime.Singleton);

    protected Backend Backend { get; } = new();

    protected Board Board => Services.GetRequiredService<Board>();

    protected Theme Theme => Services.GetRequiredService<Theme>();

    protected static string TextOf<T>(IRenderedComponent<T> component)
        where T : IComponent => string.Concat(component.Nodes.Select(node => node.TextContent)).Trim();

    protected static Task ShowsAsync<T>(IRenderedComponent<T> component, string text)
        where T : IComponent => component.WaitForAssertionAsync(() => Assert.Equal(text, TextOf(component)));

    /// <summary>Makes the change, and waits until whatever it makes render has rendered.</summary>
    protected async Task ChangeAsync(Action change)
    {
        // Renders are done in the order they were asked for, so the marker's is the last.
        var tick = new StoreValue<int>(0);
        Services.GetRequiredService<StoreScope>().Stores.Add(tick, key: Guid.NewGuid());
        var marker = Render<View>(view => view.Add(v => v.ChildContent, _ => builder => builder.AddContent(0, tick.Value)));
        await marker.InvokeAsync(change);
        tick.Value = 1;
        await ShowsAsync(marker, "1");

        // bUnit may still be updating the markup of the other components in that batch.
        await marker.InvokeAsync(() => { });
    }
}
