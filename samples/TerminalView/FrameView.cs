using StateStore;

namespace TerminalView;

/// <summary>Draws at most once a frame, and only if something it showed has changed.</summary>
public sealed class FrameView : IDisposable
{
    private readonly Func<string> _render;
    private readonly Action<string> _show;
    private readonly ReadTracker _tracker;
    private readonly ITimer _nextFrame;
    private readonly Lock _drawing = new();

    public FrameView(StoreScope scope, TimeSpan frame, Func<string> render, Action<string> show)
    {
        (_render, _show) = (render, show);
        _nextFrame = scope.TimeProvider.CreateTimer(_ => Draw(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        // <snippet tracker>
        _tracker = new ReadTracker(scope, onStale: () => _nextFrame.Change(frame, Timeout.InfiniteTimeSpan));
        // </snippet>
        Draw();
    }

    public void Dispose()
    {
        _tracker.Dispose();
        _nextFrame.Dispose();
    }

    private void Draw()
    {
        lock (_drawing)
        {
            // <snippet track>
            var text = "";
            _tracker.Track(() => text = _render());
            _show(text);        // outside Track, so that no writer waits for the terminal
            // </snippet>
        }
    }
}
