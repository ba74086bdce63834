namespace StateStore.Blazor;

/// <summary>Renders its content again when state that the content read changes, without rendering the component around it.</summary>
public sealed class Observe : StoreComponent
{
    /// <summary>The content.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, ChildContent);
}
