namespace StateStore.Writer;

internal static class Leaving
{
    /// <summary>Ends the process right after a write, without disposing anything.</summary>
    public static async Task WriteAndLeaveAsync(string folder, string how)
    {
        var tally = new Tally();
        await tally.PersistAsync(new FileStorage(folder), new() { Key = "tally", Debounce = TimeSpan.FromHours(1) });
        tally.Count = 1;
        Console.WriteLine("written");
        if (how == "exit")
        {
            Environment.Exit(0);
        }
        else if (how != "return")
        {
            // It waits for the signal, or for the test to go.
            Console.ReadLine();
        }
    }
}
