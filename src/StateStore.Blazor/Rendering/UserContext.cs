namespace StateStore.Blazor;

/// <summary>
/// Blazor's dispatcher runs work in the execution context of whoever hands it over. After a write to a singleton that may be another user,
/// with a culture and a request of their own.
/// </summary>
internal static class UserContext
{
    /// <param name="context">One that was captured on the dispatcher, or null for the caller's.</param>
    /// <param name="dispatch">Hands work to the dispatcher. Nobody waits for that work.</param>
    public static void Run(ExecutionContext? context, Func<Task> dispatch)
    {
        if (context is null)
        {
            _ = dispatch();
        }
        else
        {
            ExecutionContext.Run(context, static dispatch => ((Func<Task>)dispatch!)(), dispatch);
        }
    }
}
