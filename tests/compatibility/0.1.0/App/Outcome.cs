namespace Compatibility.App;

/// <summary>Names how a call ended. It leaves out the message, whose wording may change.</summary>
internal static class Outcome
{
    public static async Task<string> Of(Func<Task> call)
    {
        try
        {
            await call();
            return "completed";
        }
        catch (OperationCanceledException)
        {
            return "cancelled";
        }
        catch (Exception error)
        {
            return error.GetType().Name;
        }
    }

    public static Task<string> Of(Action call) => Of(() =>
    {
        call();
        return Task.CompletedTask;
    });
}
