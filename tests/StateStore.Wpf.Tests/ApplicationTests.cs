using StateStore.Wpf.Tests.Apps;

namespace StateStore.Wpf.Tests;

public class ApplicationTests
{
    [Fact]
    public async Task A_window_bound_before_the_application_runs_follows_background_writes() => Assert.Equal(
        ["4 songs, context: False", "6 songs: 1 a b c main before after, enabled: True"],
        await Program.StartAsync(nameof(EarlyWindowApp)));

    [Fact]
    public async Task The_sample_saves_a_change_made_just_before_it_exits()
    {
        var folder = Directory.CreateTempSubdirectory();

        Assert.Equal(["Reload: it is all still here"], await Program.StartAsync(nameof(SampleApp), folder.FullName, "last words"));
        Assert.Equal(["last words"], await Program.StartAsync(nameof(SampleApp), folder.FullName, "more"));

        folder.Delete(recursive: true);
    }
}
