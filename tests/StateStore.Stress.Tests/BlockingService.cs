namespace StateStore.Tests;

/// <summary>A service that hides async work behind a synchronous method.</summary>
public static class BlockingService
{
    public static int Echo(int value) => EchoAsync(value).Result;

    private static async Task<int> EchoAsync(int value)
    {
        await Task.Yield();
        return value;
    }
}
