namespace Compatibility.Stores;

/// <summary>Middleware that generated code constructs.</summary>
public sealed class Announce : IActionMiddleware
{
    public ValueTask InvokeAsync(ActionContext context, ActionStep next)
    {
        Console.WriteLine($"announce {context.StoreName}/{context.ActionName}, async: {context.IsAsync}");
        return next(context);
    }
}
