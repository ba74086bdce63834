using System.ComponentModel;

namespace StateStore.Blazor;

/// <summary>
/// Infrastructure of <see cref="StoreComponent"/>, which lets it run code around your <c>BuildRenderTree</c> and <c>ShouldRender</c>. Inherit from that class, not this one.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StoreComponentBase : ComponentBase
{
    private protected StoreComponentBase()
    {
    }

    /// <inheritdoc/>
    protected sealed override void BuildRenderTree(RenderTreeBuilder builder) => Render(builder);

    /// <inheritdoc/>
    protected sealed override bool ShouldRender() => AllowsRender();

    private protected abstract void Render(RenderTreeBuilder builder);

    private protected abstract bool AllowsRender();
}
