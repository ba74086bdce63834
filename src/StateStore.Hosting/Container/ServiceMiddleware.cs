using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Hosting;

/// <summary>
/// Stands in for a container's middleware in the root scope, which every action passes through exactly once,
/// and finds the instance that suits the action's store.
/// </summary>
internal sealed class ServiceMiddleware(Type type, bool isSingleton, ContainerScope root) : IActionMiddleware
{
    private static readonly object ActionServicesKey = new();

    public static IActionMiddleware Resolve(Type type, IServiceProvider services)
    {
        using var outside = Construction.In(scope: null);
        return (IActionMiddleware)services.GetRequiredService(type);
    }

    public ValueTask InvokeAsync(ActionContext context, ActionStep next)
    {
        var owner = isSingleton ? root : ContainerScope.Nearest(context.Scope);
        if (isSingleton || (!owner.IsRoot && (!owner.Scope.IsDisposed || owner.HasMiddleware(type))))
        {
            return owner.GetMiddleware(type).InvokeAsync(context, next);
        }

        return context.Items.TryGetValue(ActionServicesKey, out var services)
            ? Resolve(type, (IServiceProvider)services!).InvokeAsync(context, next)
            : InvokeInNewScopeAsync(context, next);
    }

    public override string ToString() => type.ToString();

    private async ValueTask InvokeInNewScopeAsync(ActionContext context, ActionStep next)
    {
        await using var scope = root.Services.CreateAsyncScope();
        context.Items[ActionServicesKey] = scope.ServiceProvider;
        try
        {
            await Resolve(type, scope.ServiceProvider).InvokeAsync(context, next);
        }
        finally
        {
            // A retry further out comes through here again, and must not find a disposed scope.
            context.Items.Remove(ActionServicesKey);
        }
    }
}
