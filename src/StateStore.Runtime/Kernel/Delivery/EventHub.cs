namespace StateStore;

/// <summary>The listeners for one kind of event on one store or scope.</summary>
internal sealed class EventHub<TEvent>(ScopeMember home)
{
    private Subscriber[] _subscribers = [];

    public bool HasListeners => _subscribers.Length > 0;

    public IDisposable Subscribe(Action<TEvent> listener, Func<TEvent, bool>? filter, string description)
    {
        using var operation = Operation.Enter(home);
        operation.Scope.ThrowIfDisposed();
        var subscriber = new Subscriber(this, home, listener, filter, description);
        _subscribers = [.. _subscribers, subscriber];
        return subscriber;
    }

    public void Raise(TEvent item, ThreadState thread, ScopeMember? about = null)
    {
        home.Scope.AssertHeld();
        foreach (var subscriber in _subscribers)
        {
            if (subscriber.Wants(item))
            {
                subscriber.Raise(item, thread, about);
            }
        }
    }

    private sealed class Subscriber(EventHub<TEvent> hub, ScopeMember home, Action<TEvent> listener, Func<TEvent, bool>? filter, string description)
        : EventListener<TEvent>(home, listener, description)
    {
        public bool Wants(TEvent item) => filter?.Invoke(item) ?? true;

        protected override void OnDetached(ThreadState thread)
        {
            base.OnDetached(thread);
            hub._subscribers = Array.FindAll(hub._subscribers, other => other != this);
        }
    }
}
