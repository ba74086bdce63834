using System.Runtime.CompilerServices;

namespace StateStore.DevTools;

/// <summary>
/// A message often quotes the argument it is about. So an error that left an action with a secret argument shows only its type,
/// also when it goes on to fail that action's callers, or is wrapped in another.
/// </summary>
internal static class SecretErrors
{
    private static readonly ConditionalWeakTable<Exception, object?> Noted = [];

    /// <summary>Runs the rest of the pipeline, and notes the error of a call with a secret argument.</summary>
    public static ValueTask RunAsync(ActionContext call, ActionStep next) =>
        Array.Exists(call.Definition.Parameters, parameter => parameter.IsSecret) ? NoteAsync(call, next) : next(call);

    /// <returns>Null if it may hold a secret.</returns>
    public static string? MessageOf(Exception error) => IsSecret(error) ? null : DisplayText.OneLine(error.Message);

    private static bool IsSecret(Exception? error) => error is not null
        && (Noted.TryGetValue(error, out _) || (error is AggregateException all ? all.InnerExceptions.Any(IsSecret) : IsSecret(error.InnerException)));

    private static async ValueTask NoteAsync(ActionContext call, ActionStep next)
    {
        try
        {
            await next(call);
        }
        catch (Exception error)
        {
            Noted.TryAdd(error, null);
            throw;
        }
        finally
        {
            // Other middleware may have handled or replaced it.
            if (call.Error is { } original)
            {
                Noted.TryAdd(original, null);
            }
        }
    }
}
