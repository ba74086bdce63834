using System.Collections.Concurrent;
using System.Text;

namespace StateStore.Persistence.Tests;

/// <summary>A storage in memory. It answers at once unless a test holds it up or makes it fail.</summary>
internal sealed class FakeStorage : IStateStorage
{
    public const string Key = "notes";

    public ConcurrentDictionary<string, byte[]> Items { get; } = [];

    public string? Text
    {
        get => Items.TryGetValue(Key, out var data) ? Encoding.UTF8.GetString(data) : null;
        set => Items[Key] = Encoding.UTF8.GetBytes(value!);
    }

    /// <summary>Awaited after a read has taken its data.</summary>
    public Task ReadDelay { get; set; } = Task.CompletedTask;

    /// <summary>Awaited before a write takes effect.</summary>
    public Task WriteDelay { get; set; } = Task.CompletedTask;

    public int WriteAttempts { get; private set; }

    public Action? ChangedElsewhere { get; private set; }

    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken)
    {
        var data = Items.GetValueOrDefault(key)?.Take(maxLength).ToArray();
        await ReadDelay.ConfigureAwait(false);
        return data;
    }

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken)
    {
        WriteAttempts++;
        await WriteDelay.ConfigureAwait(false);
        Items[key] = data.ToArray();
    }

    public Task DeleteAsync(string key, CancellationToken cancellationToken) => Task.FromResult(Items.TryRemove(key, out _));

    public IDisposable Watch(string key, Action listener)
    {
        ChangedElsewhere = listener;
        return new Unwatch(this);
    }

    private sealed class Unwatch(FakeStorage storage) : IDisposable
    {
        public void Dispose() => storage.ChangedElsewhere = null;
    }
}
