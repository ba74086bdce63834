namespace StateStore;

/// <summary>The <c>PropertyChanged</c> event of an object that is no store but has tracked properties. It needs no field in that object.</summary>
internal sealed class WatchedProperties(ScopeMember home)
{
    private static readonly ConditionalWeakTable<object, WatchedProperties> BySender = [];

    private HandlerList _handlers = new(home);
    private IDisposable[] _watchers = [];

    public static void Add(object sender, ScopeMember home, PropertyChangedEventHandler? handler, (string Name, Func<object?> Read)[] properties)
    {
        if (handler is not null)
        {
            var watched = BySender.GetValue(sender, _ => new(home));
            using var operation = Operation.Enter(home);
            if (watched._handlers.Count == 0 && !operation.Scope.IsDisposed)
            {
                watched._watchers = Array.ConvertAll(properties, property => watched.Watch(sender, new(property.Name), property.Read));
            }

            watched._handlers.Add(handler, HandlerContext.Capture());
        }
    }

    public static void Remove(object sender, PropertyChangedEventHandler? handler)
    {
        if (handler is not null && BySender.TryGetValue(sender, out var watched))
        {
            watched.Remove(handler);
        }
    }

    private void Remove(PropertyChangedEventHandler handler)
    {
        using var operation = Operation.Enter(home);
        _handlers.Remove(handler);
        if (_handlers.Count == 0)
        {
            Array.ForEach(_watchers, watcher => watcher.Dispose());
            _watchers = [];
        }
    }

    private BindingWatcher Watch(object sender, PropertyChangedEventArgs args, Func<object?> read) =>
        BindingWatcher.Start(home, args.PropertyName!, read, () => _handlers.Raise(sender, args));
}
