namespace StateStore;

/// <summary>A listener that gets every event in order, where a watcher only gets the newest value.</summary>
internal class EventListener<TEvent>(ScopeMember home, Action<TEvent> listener, string description) : Reaction(home)
{
    // A listener that causes two events for each it gets would fill memory long before the last round.
    private const int MaxEchoBacklog = 100_000;

    private readonly Queue<(TEvent Item, int Round, ScopeMember About)> _events = new();
    private TEvent? _current;

    public override string Description => description;

    public override IEnumerable<ScopeMember> Subjects => _events.Select(waiting => waiting.About);

    public void Raise(TEvent item, ThreadState thread, ScopeMember? about = null)
    {
        Home.Scope.AssertHeld();
        if (IsActive)
        {
            _events.Enqueue((item, thread.Round + 1, about ?? Home));
            Marking.MarkHeld(this, thread);
        }
    }

    public override bool Prepare(ThreadState thread)
    {
        if (!_events.TryDequeue(out var next))
        {
            return false;
        }

        _current = next.Item;
        var stop = Delivery.StopAfter(next.Round);
        thread.Round = next.Round > 2 && _events.Count > MaxEchoBacklog ? stop : next.Round;
        if (thread.Round == stop)
        {
            _events.Clear();
        }
        else if (_events.Count > 0)
        {
            Marking.MarkHeld(this, thread);
        }

        return true;
    }

    public override void Invoke(ThreadState thread)
    {
        var item = _current!;
        _current = default;
        listener(item);
    }

    protected override void OnDetached(ThreadState thread) => _events.Clear();
}
