using System.Runtime.CompilerServices;

namespace StateStore.Blazor;

/// <summary>The members of <see cref="ComponentBase"/> that only a derived class could reach. All but the field are its documented API.</summary>
internal static class ComponentAccess
{
    /// <summary>Whether this Blazor has the field.</summary>
    public static bool CanReplaceRender()
    {
        try
        {
            return RenderFragmentOf(new StoreProvider()) is not null;
        }
        catch (MissingFieldException)
        {
            return false;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_renderFragment")]
    public static extern ref RenderFragment RenderFragmentOf(ComponentBase component);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern void StateHasChanged(ComponentBase component);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern Task InvokeAsync(ComponentBase component, Func<Task> workItem);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern Task DispatchExceptionAsync(ComponentBase component, Exception exception);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_AssignedRenderMode")]
    public static extern IComponentRenderMode? RenderModeOf(ComponentBase component);
}
