using System.Threading.Channels;

namespace StateStore.DevTools;

/// <summary>The bounded history. It is also the only queue: a monitor that falls behind it gets what is left, from the start.</summary>
internal sealed class Timeline(int maxActions)
{
    private const int MaxNotices = 10;

    private readonly Lock _sync = new();
    private readonly Channel<bool> _news = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly Queue<MonitorMessage> _notices = new();

    // The first is the state that the others start from.
    private List<TimelineEntry> _entries = [];
    private int _sentCount;
    private long _droppedSinceInit;
    private bool _isPaused;

    /// <summary>How many entries the monitor should keep, the first state included.</summary>
    public int MaxAge => (int)Math.Min(maxActions + 1L, int.MaxValue);

    public void Add(TimelineEntry entry) => Change(() =>
    {
        if (!_isPaused && _entries.Count > 0)
        {
            _entries.Add(entry);
        }

        if (_entries.Count > MaxAge)
        {
            _entries.RemoveAt(0);
            (_sentCount, _droppedSinceInit) = (Math.Max(0, _sentCount - 1), _droppedSinceInit + 1);
        }
    });

    public void Replace(IEnumerable<TimelineEntry> entries) => Change(() => (_entries, _sentCount) = ([.. entries.TakeLast(MaxAge)], 0));

    public void Resend() => Change(() => _sentCount = 0);

    /// <param name="isPaused">Null turns it the other way.</param>
    public void Pause(bool? isPaused) => Change(() => Note(new MonitorMessage.Paused(_isPaused = isPaused ?? !_isPaused)));

    public void ShowError(string text) => Change(() => Note(new MonitorMessage.Error(text)));

    public ValueTask<bool> WaitAsync(CancellationToken cancel) => _news.Reader.ReadAsync(cancel);

    public List<MonitorMessage> TakeUnsent()
    {
        lock (_sync)
        {
            List<MonitorMessage> messages = [.. _entries.Select(MessageFor).Skip(_sentCount)];
            if (_sentCount == 0)
            {
                _droppedSinceInit = 0;
                messages.AddRange(_isPaused && _entries.Count > 0 ? [new MonitorMessage.Paused(true)] : []);
            }

            _sentCount = _entries.Count;
            messages.AddRange(_notices);
            _notices.Clear();
            return messages;
        }
    }

    /// <summary>The entry whose state the monitor sent back. Its own copy has lost digits of long numbers, and knows nothing of secrets.</summary>
    /// <param name="state">The monitor's copy.</param>
    /// <param name="index">Its place in the monitor's list, if known.</param>
    /// <param name="actionId">Its number since the monitor's list began, if known.</param>
    public TimelineEntry? Find(JsonElement state, long? index, long? actionId)
    {
        List<TimelineEntry> entries;
        lock (_sync)
        {
            entries = [.. _entries];
            index ??= actionId - _droppedSinceInit;
        }

        return entries.Index().OrderBy(item => item.Index != Math.Max(0, index ?? 0)).Select(item => item.Item)
            .FirstOrDefault(entry => MonitorJson.Parse(entry.StateJson()).LooksLike(state));
    }

    private static MonitorMessage MessageFor(TimelineEntry entry, int index) => index == 0 ? new MonitorMessage.Init(entry) : new MonitorMessage.Entry(entry);

    private void Note(MonitorMessage notice)
    {
        _notices.Enqueue(notice);
        if (_notices.Count > MaxNotices)
        {
            _notices.Dequeue();
        }
    }

    private void Change(Action change)
    {
        lock (_sync)
        {
            change();
        }

        _news.Writer.TryWrite(true);
    }
}
