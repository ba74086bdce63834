namespace StateStore.Persistence.Tests;

internal static class Waiting
{
    public static async Task UntilAsync(this IStore store, Func<bool> condition)
    {
        var isMet = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var watch = store.GetScope().Watch(condition, met => _ = met && isMet.TrySetResult(), immediately: true);
        await isMet.Task.WaitAsync(TimeSpan.FromMinutes(2));
    }
}
