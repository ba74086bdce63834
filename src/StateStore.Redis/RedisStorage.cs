using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using StackExchange.Redis;

namespace StateStore.Redis;

/// <summary>
/// Keeps saved state in Redis, where the servers of a farm share it, lose none of each other's changes, and hear of them as they happen.
/// Each key is a hash with the field <c>data</c>, as in ASP.NET Core's Redis cache. Make one for the app.
/// </summary>
/// <remarks>
/// A key can't have a zero character or half of a surrogate pair. After a lost connection, every watching store reads its key again. A key that the Redis
/// cache wrote loses the cache's expiry at its next save, and gets <see cref="Expiry"/>.
/// </remarks>
public sealed class RedisStorage : ICompareAndSwapStorage
{
    private const string Unconditional = "any";
    private const string Absent = "none";

    // KEYS: the key. ARGV: the hash of the data it must hold, the channel, the message, the expiry, and the data unless it is to be deleted.
    // It gives 0 if the key holds something else, 1 if it is done, and 2 if it is done but the user may not publish.
    private const string Script = $"""
        if ARGV[1] ~= '{Unconditional}' then
          local present = redis.call('HGET', KEYS[1], 'data')
          if (present and redis.sha1hex(present) or '{Absent}') ~= ARGV[1] then return 0 end
        end
        if ARGV[5] then
          redis.call('HSET', KEYS[1], 'data', ARGV[5])
          redis.call('HDEL', KEYS[1], 'absexp', 'sldexp')
          if ARGV[4] == '0' then redis.call('PERSIST', KEYS[1]) else redis.call('PEXPIRE', KEYS[1], ARGV[4]) end
        else
          redis.call('DEL', KEYS[1])
        end
        return type(redis.pcall('PUBLISH', ARGV[2], ARGV[3])) == 'number' and 1 or 2
        """;

    private readonly IConnectionMultiplexer _connection;
    private readonly KeyWatchers _watchers;

    /// <summary>Creates the storage.</summary>
    /// <param name="connection">The app's connection, which the app disposes.</param>
    public RedisStorage(IConnectionMultiplexer connection)
    {
        ArgumentNullException.ThrowIfNull(connection);
        _connection = connection;
        _watchers = new(watchers => new ChangeListener(connection, Channel, watchers));
    }

    /// <summary>Goes before each key, to keep it apart from the database's other keys. The default is <c>statestore:</c>.</summary>
    /// <remarks>The channel for changes has it too, as in <c>statestore:changes</c>.</remarks>
    public string KeyPrefix { get; init => field = KeyText.Check(value); } = "statestore:";

    /// <summary>The number of the database. The default is the connection's.</summary>
    public int Database { get; init; } = -1;

    /// <summary>How long after its last save a key is deleted. By default it never is.</summary>
    public TimeSpan? Expiry
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value ?? TimeSpan.MaxValue, TimeSpan.FromMilliseconds(1), nameof(Expiry));
            field = value;
        }
    }

    /// <summary>Whether a store takes in other writers' saves as they happen. The default is true. If not, it meets them when it next saves or reloads.</summary>
    /// <remarks>If Redis refuses the subscription, that is reported as <see cref="PersistenceFailure.NotWatching"/>, and keys are read up to 30 seconds apart.</remarks>
    public bool WatchForChanges { get; init; } = true;

    private RedisChannel Channel => RedisChannel.Literal($"{KeyPrefix}changes");

    private IDatabase Data => _connection.GetDatabase(Database);

    /// <inheritdoc/>
    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default) =>
        await Data.HashGetAsync(KeyPrefix + KeyText.Check(key), "data", CommandFlags.DemandMaster).WaitAsync(cancellationToken).ConfigureAwait(false);

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) => ChangeAsync(key, Unconditional, data, cancellationToken);

    /// <inheritdoc/>
    public Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        ChangeAsync(key, expected is null ? Absent : HashOf(expected.Data.Span), data, cancellationToken);

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => ChangeAsync(key, Unconditional, data: null, cancellationToken);

    /// <summary>Writes the data under a key with <c>#damaged-</c> in it, and deletes the original unless someone has replaced it since.</summary>
    /// <returns>That key.</returns>
    public async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = CopyKeys.ForDamaged(key);
        await WriteAsync(aside, damaged, cancellationToken).ConfigureAwait(false);
        await ChangeAsync(key, HashOf(damaged.Span), data: null, cancellationToken).ConfigureAwait(false);
        return aside;
    }

    /// <inheritdoc/>
    /// <remarks>It scans the whole database.</remarks>
    public async Task<IReadOnlyList<string>> ListCopiesAsync(string? key = null, CancellationToken cancellationToken = default)
    {
        var start = string.Concat((KeyPrefix + KeyText.Check(key ?? "")).Select(character => character is '*' or '?' or '[' or ']' or '\\' ? $"\\{character}" : $"{character}"));
        var primaries = Array.FindAll(_connection.GetServers(), server => !server.IsReplica && server.ServerType != ServerType.Sentinel);

        // A server that has left may still be listed. If none answers, that has to fail.
        List<string> keys = [];
        foreach (var server in Array.Exists(primaries, server => server.IsConnected) ? primaries.Where(server => server.IsConnected) : primaries)
        {
            await foreach (var found in server.KeysAsync(Data.Database, $"{start}*#*-*", pageSize: 1000).WithCancellation(cancellationToken).ConfigureAwait(false))
            {
                keys.Add(found.ToString()[KeyPrefix.Length..]);
            }
        }

        return CopyKeys.Pick(keys, key);
    }

    /// <inheritdoc/>
    public Task DeleteCopyAsync(string copy, CancellationToken cancellationToken = default) => DeleteAsync(CopyKeys.Check(copy), cancellationToken);

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener) => WatchForChanges ? _watchers.Add(KeyText.Check(key), listener) : null;

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener, Action<Exception> onRefused) => WatchForChanges ? _watchers.Add(KeyText.Check(key), listener, onRefused) : null;

    // The data is compared, not a counter beside it, so that what a cache client or redis-cli writes counts as a change too.
    [SuppressMessage("Security", "CA5350", Justification = "It is the only hash that Redis scripts have, and it guards no secret.")]
    private static string HashOf(ReadOnlySpan<byte> data) => Convert.ToHexStringLower(SHA1.HashData(data));

    private Task<StorageEntry?> ChangeAsync(string key, string condition, ReadOnlyMemory<byte>? data, CancellationToken cancellationToken) =>
        _watchers.AnnounceAsync(KeyText.Check(key), async message =>
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Unlike ScriptEvaluate, this gives the channel the connection's ChannelPrefix.
            List<object> arguments = [Script, 1, (RedisKey)(KeyPrefix + key), condition, Channel, message, (long)(Expiry?.TotalMilliseconds ?? 0)];
            if (data is { } bytes)
            {
                arguments.Add(bytes.IsEmpty ? RedisValue.EmptyString : (RedisValue)bytes);
            }

            var outcome = (int)await Data.ExecuteAsync("EVAL", arguments, CommandFlags.DemandMaster).WaitAsync(cancellationToken).ConfigureAwait(false);
            if (outcome == 2)
            {
                _watchers.ReportRefusal($"Redis refused to publish on the channel '{Channel}', so other servers don't hear of this one's saves. Allow PUBLISH on it, or set WatchForChanges to false.");
            }

            return outcome != 0 ? new StorageEntry(data ?? default) : null;
        });
}
