namespace StateStore;

/// <summary>The listeners of one storage, by key. It listens at the source only while there are any. Each storage package compiles this file.</summary>
/// <param name="listen">Starts listening, until its result is disposed. Neither may wait.</param>
internal sealed class KeyWatchers(Func<KeyWatchers, IDisposable> listen)
{
    private readonly Dictionary<string, HashSet<Watcher>> _byKey = [];
    private IDisposable? _listening;
    private string? _reportedRefusal;
    private volatile string _sender = NewSender();

    public IDisposable Add(string key, Action listener, Action<Exception>? onRefused = null)
    {
        ArgumentNullException.ThrowIfNull(listener);
        var watcher = new Watcher(this, key, listener, onRefused);
        lock (_byKey)
        {
            if (_listening is null)
            {
                // The listening outlives the request that happened to start it.
                using var detached = ExecutionContext.SuppressFlow();
                _listening = listen(this);
            }

            _byKey.TryAdd(key, []);
            _byKey[key].Add(watcher);
        }

        return watcher;
    }

    /// <summary>Runs a write that sends a message to other processes, and tells this one's listeners directly.</summary>
    /// <param name="key">The key.</param>
    /// <param name="write">Gets the message, and gives null if it changed nothing.</param>
    public async Task<T?> AnnounceAsync<T>(string key, Func<string, Task<T?>> write)
        where T : class
    {
        T? result;
        try
        {
            result = await write($"{_sender} {key}").ConfigureAwait(false);
        }
        catch
        {
            // It may have landed or may land yet, and then its message has to count as someone else's.
            _sender = NewSender();
            Notify(key);
            throw;
        }

        if (result is not null)
        {
            Notify(key);
        }

        return result;
    }

    public void Receive(string message)
    {
        if (message.Split(' ', 2) is [var sender, var key] && sender != _sender)
        {
            Notify(key);
        }
    }

    /// <param name="key">Null for all keys, after messages may have been missed.</param>
    public void Notify(string? key)
    {
        Watcher[] due;
        lock (_byKey)
        {
            due = key is null ? [.. _byKey.Values.SelectMany(watchers => watchers)] : [.. _byKey.GetValueOrDefault(key) ?? []];
        }

        foreach (var watcher in due)
        {
            // A reload must hold up neither the writer nor the connection. The execution context tells a writer of its own write.
            _ = Task.Run(watcher.Call);
        }
    }

    /// <summary>Tells one listener, and only once, since a server may have thousands and they all share the cause.</summary>
    public void ReportRefusal(string message, Exception? cause = null)
    {
        lock (_byKey)
        {
            if (message != _reportedRefusal && _byKey.Values.SelectMany(watchers => watchers).FirstOrDefault(watcher => watcher.OnRefused is not null) is { OnRefused: { } report })
            {
                _reportedRefusal = message;
                _ = Task.Run(() => report(new InvalidOperationException(message, cause)));
            }
        }
    }

    /// <summary>Stands in for messages that the server refuses to send: after a pause that grows to half a minute, every key counts as changed.</summary>
    public async Task PollAsync(int refusals, CancellationToken stopping)
    {
        await Task.Delay(TimeSpan.FromSeconds(Math.Min(Math.Pow(2, refusals), 30)), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!stopping.IsCancellationRequested)
        {
            Notify(key: null);
        }
    }

    private static string NewSender() => Guid.NewGuid().ToString("N");

    private void Remove(string key, Watcher watcher)
    {
        lock (_byKey)
        {
            if (_byKey.TryGetValue(key, out var watchers) && watchers.Remove(watcher) && watchers.Count == 0 && _byKey.Remove(key) && _byKey.Count == 0)
            {
                _listening?.Dispose();
                _listening = null;
            }
        }
    }

    private sealed class Watcher(KeyWatchers owner, string key, Action listener, Action<Exception>? onRefused) : IDisposable
    {
        private volatile Action? _listener = listener;

        public Action<Exception>? OnRefused => onRefused;

        public void Call() => _listener?.Invoke();

        public void Dispose()
        {
            _listener = null;
            owner.Remove(key, this);
        }
    }
}
