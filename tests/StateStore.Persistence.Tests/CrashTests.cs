using System.Globalization;

namespace StateStore.Persistence.Tests;

public sealed class CrashTests
{
    private const int Kills = 50;

    [Fact]
    public async Task A_process_killed_while_saving_restarts_with_a_whole_state_no_older_than_its_last_flush()
    {
        using var folder = new TemporaryFolder();
        var random = new Random(5);
        var lastFlushed = 0;

        for (var run = 0; run <= Kills; run++)
        {
            var (loaded, flushed) = await RunAndKillAsync(folder.Path, TimeSpan.FromMicroseconds(random.Next(20_000)));

            // A save can finish just before the kill, and go unannounced.
            string[] allowed = run == 0 ? ["0,0,"] : [$"{lastFlushed},100,", $"{lastFlushed + 1},100,"];
            Assert.Contains(loaded, allowed);
            lastFlushed = flushed;
        }

        Assert.Subset(new HashSet<string> { "ledger.json", "ledger.json.bak", "ledger.json.tmp", "ledger.json.lock" }, folder.FileNames.ToHashSet());
    }

    private static async Task<(string? Loaded, int LastFlushed)> RunAndKillAsync(string folder, TimeSpan afterFirstFlush)
    {
        using var writer = WriterProcess.Start("crash", folder);
        var loaded = await writer.StandardOutput.ReadLineAsync();
        var firstFlush = await writer.StandardOutput.ReadLineAsync();
        await Task.Delay(afterFirstFlush);
        Assert.False(writer.HasExited);
        writer.Kill();
        await writer.WaitForExitAsync();

        var flushes = $"{firstFlush}\n{await writer.StandardOutput.ReadToEndAsync()}".Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return (loaded, int.Parse(flushes[^1], CultureInfo.InvariantCulture));
    }
}
