using Microsoft.Extensions.Logging;

namespace StateStore.Hosting;

internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Error, "The action {Store}/{Action} failed.")]
    public static partial void ActionFailed(this ILogger logger, string store, string action, Exception error);

    [LoggerMessage(2, LogLevel.Error, "A store's listener, effect or background work failed.")]
    public static partial void BackgroundError(this ILogger logger, Exception error);

    [LoggerMessage(3, LogLevel.Debug, "This scope has no user, so its {Store} is neither loaded nor saved.")]
    public static partial void NoUser(this ILogger logger, Type store);

    [LoggerMessage(4, LogLevel.Warning, "{Warning}")]
    public static partial void Warned(this ILogger logger, string warning);

    [LoggerMessage(5, LogLevel.Warning, "The action {Store}/{Action} made a call that needs Blazor's dispatcher, which an async action is not on. " +
        "Make that call inside 'await this.OutsideAsync(() => ...)'.")]
    public static partial void LeftDispatcher(this ILogger logger, string store, string action);
}
