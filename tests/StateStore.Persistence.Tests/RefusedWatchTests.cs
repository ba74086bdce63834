using Npgsql;
using StackExchange.Redis;
using StateStore.Writer;

namespace StateStore.Persistence.Tests;

public sealed class RefusedWatchTests : IDisposable
{
    private static readonly PersistOptions Options = new() { Key = "tally" };

    private readonly TaskCompletionSource<Exception> _reported = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StoreScope _scope;
    private readonly Tally _tally;

    public RefusedWatchTests()
    {
        _scope = new() { OnError = error => _reported.TrySetResult(error) };
        _tally = _scope.Create(() => new Tally());
    }

    public void Dispose() => _scope.Dispose();

    [Fact]
    public async Task A_subscription_that_Redis_refuses_is_reported_and_changes_still_arrive()
    {
        await using var backend = await Backend.StartAsync("redis");
        await using var saving = await _tally.PersistAsync(backend.Open(address: await RedisUserAsync(backend, "resetchannels", "&__Booksleeve*")), Options);

        await IsReportedAsync("Allow SUBSCRIBE");
        await backend.Open(watch: false).WriteAsync(Options.Key, """{"state":{"count":2}}"""u8.ToArray());
        await _tally.UntilAsync(() => _tally.Count == 2);
    }

    [Fact]
    public async Task A_save_that_Redis_refuses_to_publish_is_stored_and_reported()
    {
        await using var backend = await Backend.StartAsync("redis");
        await using var saving = await _tally.PersistAsync(backend.Open(address: await RedisUserAsync(backend, "allchannels", "-publish")), Options);

        await saving.TransactAsync(() => _tally.Count = 1);

        await IsReportedAsync("Allow PUBLISH");
        Assert.NotNull(await backend.Open(watch: false).ReadAsync(Options.Key, 1000));
    }

    [Theory]
    [InlineData("NULL;", "never arrived")]
    [InlineData("RAISE feature_not_supported USING MESSAGE = 'not here';", "not here")]
    public async Task Notifications_that_PostgreSQL_drops_or_refuses_are_reported_and_changes_still_arrive(string instead, string reason)
    {
        await using var backend = await Backend.StartAsync("postgres");
        await using var source = NpgsqlDataSource.Create(backend.Address);
        await using var shadow = source.CreateCommand($"CREATE FUNCTION public.pg_notify(text, text) RETURNS void LANGUAGE plpgsql AS $$ BEGIN {instead} END $$");
        await shadow.ExecuteNonQueryAsync();
        var storage = backend.Open(address: $"{backend.Address};Search Path=public,pg_catalog");
        await using var saving = await _tally.PersistAsync(storage, Options);

        await IsReportedAsync(reason);
        await using var write = source.CreateCommand("""INSERT INTO statestore VALUES ('tally', '{"state":{"count":2}}')""");
        await write.ExecuteNonQueryAsync();
        await _tally.UntilAsync(() => _tally.Count == 2);
    }

    private static async Task<string> RedisUserAsync(Backend backend, params string[] rules)
    {
        await using var admin = await ConnectionMultiplexer.ConnectAsync($"{backend.Address},allowAdmin=true");
        await admin.GetDatabase().ExecuteAsync("ACL", ["SETUSER", "app", "on", ">pw", "allkeys", "+@all", .. rules]);
        return $"{backend.Address},user=app,password=pw";
    }

    private async Task IsReportedAsync(string text)
    {
        var error = Assert.IsType<PersistenceException>(await _reported.Task.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal(PersistenceFailure.NotWatching, error.Failure);
        Assert.Contains(text, error.Message, StringComparison.Ordinal);
    }
}
