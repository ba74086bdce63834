using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace StateStore.Persistence.Tests;

/// <summary>One process's view of data in memory that others share. It compares tags, as a cloud storage would.</summary>
internal sealed class SwappingStorage(Dictionary<string, StorageEntry> entries) : ICompareAndSwapStorage
{
    private static int s_lastTag;
    private int _refusals;

    /// <summary>Runs in place of each swap, and is given what carries it out.</summary>
    public Func<Func<StorageEntry?>, Task<StorageEntry?>> OnSwap { get; set; } = Plainly;

    public int Refusals => _refusals;

    public string Text => Encoding.UTF8.GetString(entries.Single().Value.Data.Span);

    public JsonNode State => JsonNode.Parse(Text)!["state"]!;

    public static Task<StorageEntry?> Plainly(Func<StorageEntry?> swap) => Task.FromResult(swap());

    /// <summary>Like <see cref="OnSwap"/>, for the next swap only.</summary>
    public void OnNextSwap(Func<Func<StorageEntry?>, Task<StorageEntry?>> instead) => OnSwap = swap =>
    {
        OnSwap = Plainly;
        return instead(swap);
    };

    public Task<StorageEntry?> ReadEntryAsync(string key, int maxLength, CancellationToken cancellationToken)
    {
        lock (entries)
        {
            return Task.FromResult(entries.GetValueOrDefault(key));
        }
    }

    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken) => (await ReadEntryAsync(key, maxLength, cancellationToken))?.Data.ToArray();

    public Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken) => OnSwap(() =>
    {
        lock (entries)
        {
            var isExpected = entries.GetValueOrDefault(key)?.Tag == (expected is null ? null : expected.Tag ?? "");
            _refusals += isExpected ? 0 : 1;
            return isExpected ? Put(key, data) : null;
        }
    });

    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken) => Task.FromResult(Put(key, data));

    public Task DeleteAsync(string key, CancellationToken cancellationToken) => Task.FromResult(entries.Remove(key));

    private StorageEntry Put(string key, ReadOnlyMemory<byte> data) => entries[key] = new(data, Interlocked.Increment(ref s_lastTag).ToString(CultureInfo.InvariantCulture));
}
