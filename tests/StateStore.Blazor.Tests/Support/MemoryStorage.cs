using System.Collections.Concurrent;
using System.Text;

namespace StateStore.Blazor.Tests.Support;

public sealed class MemoryStorage : IStateStorage
{
    private readonly ConcurrentDictionary<string, byte[]> _data = [];

    /// <summary>Each write waits for this first, and fails if it does.</summary>
    public Func<string, Task> BeforeWrite { get; set; } = _ => Task.CompletedTask;

    public Task BeforeRead { get; set; } = Task.CompletedTask;

    public IEnumerable<string> Keys => _data.Keys.Order();

    public string TextOf(string key) => Encoding.UTF8.GetString(_data.GetValueOrDefault(key, []));

    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default)
    {
        await BeforeRead.ConfigureAwait(false);
        return _data.TryGetValue(key, out var data) ? data[..Math.Min(data.Length, maxLength)] : null;
    }

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default)
    {
        await BeforeWrite(key).ConfigureAwait(false);
        _data[key] = data.ToArray();
    }

    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => Task.FromResult(_data.TryRemove(key, out _));
}
