using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using StateStore.Writer;

namespace StateStore.Persistence.Tests;

/// <summary>Real processes on real storages.</summary>
public sealed class ProcessTests
{
    private const int Writers = 4;
    private const int Steps = 250;

    [Theory]
    [MemberData(nameof(Backend.Kinds), MemberType = typeof(Backend))]
    public async Task Four_processes_add_rows_and_count_and_lose_nothing(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);

        await RunWritersAsync(backend, "calm", onAcknowledged: _ => Task.CompletedTask);
    }

    [Theory]
    [MemberData(nameof(Backend.Kinds), MemberType = typeof(Backend))]
    public async Task Nor_while_writers_are_killed_the_server_restarts_and_answers_are_dropped(string kind)
    {
        await using var backend = await Backend.StartAsync(kind);
        var (acknowledged, kills) = (0, 0);

        await RunWritersAsync(backend, "lossy", async writer =>
        {
            var count = Interlocked.Increment(ref acknowledged);
            if (count % 230 == 0)
            {
                writer.Kill();
                Interlocked.Increment(ref kills);
            }
            else if (count is 500 or 1300)
            {
                await backend.CrashServerAsync();
                await backend.StartServerAsync();
            }
        });

        Assert.Equal(8, kills);
    }

    [Theory]
    [InlineData("return")]
    [InlineData("exit")]
    [InlineData("TERM")]
    public async Task A_process_that_ends_in_an_orderly_way_saves_its_last_write(string how)
    {
        Assert.SkipWhen(how == "TERM" && OperatingSystem.IsWindows(), "Windows has no kill command.");
        using var folder = new TemporaryFolder();
        using var writer = WriterProcess.Start("leave", folder.Path, how);

        await writer.StandardOutput.ReadLineAsync();
        using var kill = how == "TERM" ? Process.Start("sh", ["-c", $"kill -TERM {writer.Id}"]) : null;
        await writer.WaitForExitAsync();

        Assert.Contains("\"count\":1", File.ReadAllText(Path.Combine(folder.Path, "tally.json")), StringComparison.Ordinal);
        Assert.Equal(how == "TERM" ? 143 : 0, writer.ExitCode);
    }

    private static async Task RunWritersAsync(Backend backend, string network, Func<Process, Task> onAcknowledged)
    {
        ConcurrentQueue<string> lines = [];
        await Task.WhenAll(Enumerable.Range(0, Writers).Select(number => Task.Run(async () =>
        {
            for (var (isDone, starts) = (false, 0); !isDone; starts++)
            {
                Assert.True(starts < 12, "A writer keeps failing.");
                using var writer = WriterProcess.Start("share", backend.Kind, backend.Address, $"w{number}", $"{Steps}", network);
                while (await writer.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3)) is { } line && !(isDone = line == "done"))
                {
                    lines.Enqueue(line);
                    await onAcknowledged(writer);
                }

                await writer.WaitForExitAsync();
                Assert.True(isDone || network != "calm", "A writer failed.");
            }
        })));

        var (list, tally) = (new Tally(), new Tally());
        await using var first = await list.PersistAsync(backend.Open(watch: false), new() { Key = "rows" });
        await using var second = await tally.PersistAsync(backend.Open(watch: false), new() { Key = "tally" });
        var counted = lines.Select(line => line.Split(' ')).Where(parts => parts[0] == "count").ToList();

        // A writer that starts again goes on from what is saved, so it would acknowledge a lost step a second time.
        Assert.Distinct(lines.Select(line => string.Join(' ', line.Split(' ').Take(2))));
        Assert.Equal((from writer in Enumerable.Range(0, Writers) from step in Enumerable.Range(1, Steps) select $"w{writer}-{step}").Order(), list.Rows.Order());
        Assert.Equal(Writers * Steps, tally.Count);
        Assert.Distinct(counted.Select(parts => int.Parse(parts[2], CultureInfo.InvariantCulture)));
    }
}
