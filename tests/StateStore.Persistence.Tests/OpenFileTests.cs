namespace StateStore.Persistence.Tests;

/// <summary>On Windows a file that is open elsewhere, as in a virus scanner or another reader, can't be replaced until it is closed.</summary>
public sealed class OpenFileTests
{
    [Theory]
    [InlineData("", FileShare.Read)]
    [InlineData(".bak", FileShare.ReadWrite | FileShare.Delete)]
    public async Task A_write_waits_for_a_reader(string suffix, FileShare share)
    {
        using var folder = new TemporaryFolder();
        var storage = new FileStorage(folder.Path);
        var path = storage.GetPath("todos");
        await storage.WriteAsync("todos", "1"u8.ToArray());
        await storage.WriteAsync("todos", "2"u8.ToArray());

        Task write;
        using (File.Open(path + suffix, FileMode.Open, FileAccess.Read, share))
        {
            // The temporary file is made anew for each attempt.
            write = storage.WriteAsync("todos", "3"u8.ToArray());
            HashSet<DateTime> attempts = [];
            Assert.True(SpinWait.SpinUntil(() => write.IsCompleted || (attempts.Add(File.GetLastWriteTimeUtc(path + ".tmp")) && attempts.Count > 4), TimeSpan.FromMinutes(1)));
        }

        await write;
        Assert.Equal(("3", "2"), (File.ReadAllText(path), File.ReadAllText(path + ".bak")));
    }

    [Fact]
    public async Task A_reader_never_finds_the_file_missing_while_it_is_replaced()
    {
        using var folder = new TemporaryFolder();
        var storage = new FileStorage(folder.Path);
        await storage.WriteAsync("todos", new byte[1]);

        var writer = Task.Run(async () =>
        {
            for (var i = 0; i < 100; i++)
            {
                await storage.WriteAsync("todos", new byte[1]);
            }
        });
        do
        {
            Assert.NotNull(await storage.ReadAsync("todos", maxLength: 1));
            await Task.Yield();
        }
        while (!writer.IsCompleted);
        await writer;
    }
}
