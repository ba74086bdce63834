namespace Compatibility.Stores;

/// <summary>Middleware that only a container can construct.</summary>
public sealed class Prefix(string prefix) : IActionMiddleware
{
    public ValueTask InvokeAsync(ActionContext context, ActionStep next)
    {
        context.Arguments["name"] = prefix + context.Arguments.Get<string>("name");
        return next(context);
    }
}
