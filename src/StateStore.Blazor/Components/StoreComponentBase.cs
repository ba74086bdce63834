using System.ComponentModel;

namespace StateStore.Blazor;

/// <summary>
/// Takes Blazor's calls, so that <see cref="StoreComponent"/> can declare methods of the same names and run code around their overrides.
/// Inherit from that class.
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
