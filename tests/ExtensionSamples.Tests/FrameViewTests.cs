using Microsoft.Extensions.Time.Testing;
using TerminalView;

namespace ExtensionSamples.Tests;

public sealed class FrameViewTests : IDisposable
{
    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(20);

    private readonly FakeTimeProvider _clock = new();
    private readonly List<string> _shown = [];
    private readonly Download _download;
    private readonly FrameView _view;

    public FrameViewTests()
    {
        var scope = new StoreScope { TimeProvider = _clock };
        _download = scope.Create(() => new Download());
        _view = new(scope, Frame, () => $"{_download.Percent}%", _shown.Add);
    }

    public void Dispose() => _view.Dispose();

    [Fact]
    public void Many_writes_are_drawn_once_a_frame_with_the_newest_value()
    {
        for (var millisecond = 0; millisecond < 60; millisecond++)
        {
            _download.Received += 1000;
            _clock.Advance(TimeSpan.FromMilliseconds(1));
        }

        Assert.Equal(["0%", "20%", "40%", "60%"], _shown);
    }

    [Fact]
    public void A_write_that_changes_nothing_on_the_screen_draws_nothing()
    {
        _download.Received = 999;
        _clock.Advance(10 * Frame);

        Assert.Equal(["0%"], _shown);
    }

    [Fact]
    public void A_disposed_view_draws_no_more()
    {
        _download.Received = 5000;
        _view.Dispose();
        _download.Received = 9000;
        _clock.Advance(10 * Frame);

        Assert.Equal(["0%"], _shown);
    }
}
