using System.Security.Cryptography;
using System.Text;
using System.Transactions;
using Npgsql;

namespace StateStore.Postgres;

/// <summary>
/// Keeps saved state in a PostgreSQL table, where the servers of a farm share it, lose none of each other's changes, and hear of them as they happen.
/// Make one for the app, and call <see cref="CreateTableAsync"/> or create the table in a migration.
/// </summary>
/// <remarks>
/// A key can have about 2,700 bytes, and no zero character or half of a surrogate pair. Read a row with <c>convert_from(data, 'UTF8')</c>. Changes are
/// announced on the channel <c>statestore</c>; after a lost connection, every watching store reads its key again. For a smaller Native AOT app, use
/// <c>NpgsqlSlimDataSourceBuilder</c>.
/// </remarks>
public sealed class PostgresStorage : ICompareAndSwapStorage
{
    // PostgreSQL would cut a longer name short without an error.
    private const int MaxNameBytes = 63;

    private readonly NpgsqlDataSource _source;
    private readonly KeyWatchers _watchers;

    /// <summary>Creates the storage.</summary>
    /// <param name="dataSource">The app's data source, which the app disposes.</param>
    public PostgresStorage(NpgsqlDataSource dataSource)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        _source = dataSource;
        _watchers = new(watchers => new ChangeListener(dataSource, watchers));
    }

    /// <summary>The table's name, exactly as it is spelled and without quotes. The default is <c>statestore</c>.</summary>
    public string Table { get; init => field = CheckName(value); } = "statestore";

    /// <summary>The table's schema. The default is the connection's search path.</summary>
    public string? Schema { get; init => field = value is null ? null : CheckName(value); }

    /// <summary>
    /// Whether a store takes in other writers' saves as they happen, for which one connection stays open. The default is true.
    /// If not, it meets them when it next saves or reloads.
    /// </summary>
    /// <remarks>If notifications are refused or dropped, that is reported as <see cref="PersistenceFailure.NotWatching"/>, and keys are read up to 30 seconds apart.</remarks>
    public bool WatchForChanges { get; init; } = true;

    private string QuotedTable => Schema is null ? Quote(Table) : $"{Quote(Schema)}.{Quote(Table)}";

    /// <summary>Creates the table unless it exists. Several servers may call it at once.</summary>
    public async Task CreateTableAsync(CancellationToken cancellationToken = default)
    {
        // A batch is one transaction. Without the lock, two that both find no table would collide.
        await using var batch = _source.CreateBatch();
        batch.BatchCommands.Add(new("SELECT pg_advisory_xact_lock(hashtext($1))") { Parameters = { Text(ChangeListener.Channel) } });
        batch.BatchCommands.Add(new($"CREATE TABLE IF NOT EXISTS {QuotedTable} (key text PRIMARY KEY, data bytea NOT NULL)"));
        await batch.ExecuteNonQueryAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default) =>
        await ReadRowAsync(key, maxLength, cancellationToken).ConfigureAwait(false) is [var row] ? row.Data : null;

    /// <inheritdoc/>
    public async Task<StorageEntry?> ReadEntryAsync(string key, int maxLength, CancellationToken cancellationToken = default) =>
        await ReadRowAsync(key, maxLength, cancellationToken).ConfigureAwait(false) is [var row] ? new(row.Data, row.Version) : null;

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        ChangeAsync(key, $"INSERT INTO {QuotedTable} (key, data) VALUES ($1, $3) ON CONFLICT (key) DO UPDATE SET data = excluded.data", data, [Bytes(data)], cancellationToken);

    /// <inheritdoc/>
    public Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) => expected switch
    {
        null => ChangeAsync(key, $"INSERT INTO {QuotedTable} (key, data) VALUES ($1, $3) ON CONFLICT (key) DO NOTHING", data, [Bytes(data)], cancellationToken),
        { Tag: { } version } => ChangeAsync(key, $"UPDATE {QuotedTable} SET data = $3 WHERE key = $1 AND xmin::text = $4", data, [Bytes(data), Text(version)], cancellationToken),
        _ => ChangeAsync(key, $"UPDATE {QuotedTable} SET data = $3 WHERE key = $1 AND data = $4", data, [Bytes(data), Bytes(expected.Data)], cancellationToken),
    };

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) =>
        ChangeAsync(key, $"DELETE FROM {QuotedTable} WHERE key = $1", default, [], cancellationToken);

    /// <summary>Writes the data under a key with <c>#damaged-</c> in it, and deletes the original unless someone has replaced it since.</summary>
    /// <returns>That key.</returns>
    public async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = CopyKeys.ForDamaged(key);
        await WriteAsync(aside, damaged, cancellationToken).ConfigureAwait(false);
        await ChangeAsync(key, $"DELETE FROM {QuotedTable} WHERE key = $1 AND data = $3", default, [Bytes(damaged)], cancellationToken).ConfigureAwait(false);
        return aside;
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<string>> ListCopiesAsync(string? key = null, CancellationToken cancellationToken = default)
    {
        var sql = $"SELECT key FROM {QuotedTable} WHERE starts_with(key, $1) AND key LIKE '%#%-%'";
        return CopyKeys.Pick(await QueryAsync(sql, [Text(KeyText.Check(key ?? ""))], static row => row.GetString(0), cancellationToken).ConfigureAwait(false), key);
    }

    /// <inheritdoc/>
    public Task DeleteCopyAsync(string copy, CancellationToken cancellationToken = default) => DeleteAsync(CopyKeys.Check(copy), cancellationToken);

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener) => WatchForChanges ? _watchers.Add(TopicOf(key), listener) : null;

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener, Action<Exception> onRefused) => WatchForChanges ? _watchers.Add(TopicOf(key), listener, onRefused) : null;

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string CheckName(string value) => Encoding.UTF8.GetByteCount(KeyText.Check(value)) is > 0 and <= MaxNameBytes
        ? value
        : throw new ArgumentException($"A name in PostgreSQL has 1 to {MaxNameBytes} bytes.", nameof(value));

    private static NpgsqlParameter<string> Text(string value) => new() { TypedValue = value };

    private static NpgsqlParameter<ReadOnlyMemory<byte>> Bytes(ReadOnlyMemory<byte> value) => new() { TypedValue = value };

    // Every user of the database can listen, so a notification doesn't show whose state has changed.
    private string TopicOf(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Table}\0{KeyText.Check(key)}")), 0, 16);

    // The row's xmin changes with every update, also one made by hand.
    private Task<List<(byte[] Data, string Version)>> ReadRowAsync(string key, int maxLength, CancellationToken cancellationToken) => QueryAsync(
        $"SELECT substring(data FROM 1 FOR $2), xmin::text FROM {QuotedTable} WHERE key = $1",
        [Text(KeyText.Check(key)), new NpgsqlParameter<int> { TypedValue = Math.Min(maxLength, int.MaxValue - 1) }],
        static row => (row.GetFieldValue<byte[]>(0), row.GetString(1)),
        cancellationToken);

    /// <param name="key">It is $1, and the notification $2.</param>
    /// <param name="statement">Changes at most one row.</param>
    /// <param name="data">What the row holds afterwards.</param>
    /// <param name="others">The parameters from $3 on.</param>
    /// <param name="cancellationToken">Cancels the statement.</param>
    private Task<StorageEntry?> ChangeAsync(string key, string statement, ReadOnlyMemory<byte> data, NpgsqlParameter[] others, CancellationToken cancellationToken) =>
        _watchers.AnnounceAsync(TopicOf(key), async message =>
        {
            var sql = $"WITH changed AS ({statement} RETURNING xmin::text AS version) SELECT version, pg_notify('{ChangeListener.Channel}', $2) FROM changed";
            var versions = await QueryAsync(sql, [Text(key), Text(message), .. others], static row => row.GetString(0), cancellationToken).ConfigureAwait(false);
            return versions is [var version] ? new StorageEntry(data, version) : null;
        });

    private async Task<List<T>> QueryAsync<T>(string sql, NpgsqlParameter[] parameters, Func<NpgsqlDataReader, T> read, CancellationToken cancellationToken)
    {
        // A save is its own transaction, whichever TransactionScope the code that caused it is in.
        using var alone = new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
        try
        {
            await using var command = _source.CreateCommand(sql);
            command.Parameters.AddRange(parameters);
            await using var reader = await command.ExecuteReaderAsync(cancellationToken).ConfigureAwait(false);
            List<T> rows = [];
            while (await reader.ReadAsync(cancellationToken).ConfigureAwait(false))
            {
                rows.Add(read(reader));
            }

            // The commit comes after the rows, and may still fail.
            await reader.NextResultAsync(cancellationToken).ConfigureAwait(false);
            return rows;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            throw new InvalidOperationException($"The table {QuotedTable} doesn't exist. Call PostgresStorage.CreateTableAsync at start-up, or create it in a migration.", error);
        }
    }
}
