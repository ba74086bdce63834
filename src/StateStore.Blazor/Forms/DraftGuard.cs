using Microsoft.AspNetCore.Components.Routing;
using Microsoft.JSInterop;
using StateStore.Forms;

namespace StateStore.Blazor;

/// <summary>Asks before the user leaves a page while its draft is dirty: by a link or the back button, and by reloading or closing the tab.</summary>
/// <remarks>It renders a <see cref="NavigationLock"/>, so links are caught only where the router is interactive.</remarks>
public sealed class DraftGuard : StoreComponent
{
    /// <summary>The draft. With none, nothing is asked.</summary>
    [Parameter, EditorRequired]
    public Draft? Draft { get; set; }

    /// <summary>The question in the browser's confirm box. For a reload or another site, the browser asks in its own words.</summary>
    [Parameter]
    public string Message { get; set; } = "Leave this page and lose your changes?";

    /// <summary>Asks in place of the confirm box, as with a dialog of the app's own. It returns whether the user may leave.</summary>
    [Parameter]
    public Func<LocationChangingContext, Task<bool>>? Confirm { get; set; }

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenComponent<NavigationLock>(0);
        builder.AddComponentParameter(1, nameof(NavigationLock.ConfirmExternalNavigation), Draft?.IsDirty == true);
        builder.AddComponentParameter(2, nameof(NavigationLock.OnBeforeInternalNavigation), EventCallback.Factory.Create<LocationChangingContext>(this, AskAsync));
        builder.CloseComponent();
    }

    private async Task AskAsync(LocationChangingContext navigation)
    {
        // With a token of its own, the call doesn't time out while the user thinks.
        if (Draft?.IsDirty == true && !await (Confirm?.Invoke(navigation) ?? Browser.InvokeAsync<bool>("confirm", navigation.CancellationToken, Message).AsTask()))
        {
            navigation.PreventNavigation();
        }
    }
}
