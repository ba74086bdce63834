using Microsoft.Extensions.Time.Testing;

namespace StateStore.Persistence.Tests;

internal sealed record BoardWriter(Board Board, StorePersistence Saving, SwappingStorage Storage);

/// <summary>Boards that share one key, each as if in a process of its own. They save only when they are flushed.</summary>
public abstract class WritersFixture : IDisposable
{
    private readonly Dictionary<string, StorageEntry> _entries = [];
    private readonly List<StoreScope> _scopes = [];

    protected static PersistOptions Options => new() { Key = "board", Debounce = TimeSpan.FromHours(1) };

    protected FakeTimeProvider Clock { get; } = new();

    protected List<Exception> Reported { get; } = [];

    public void Dispose()
    {
        _scopes.ForEach(scope => scope.Dispose());
        GC.SuppressFinalize(this);
    }

    protected Board NewBoard()
    {
        var scope = new StoreScope { TimeProvider = Clock, JsonContext = BoardJson.Default, OnError = Reported.Add };
        _scopes.Add(scope);
        return scope.Create(() => new Board());
    }

    private protected SwappingStorage NewStorage() => new(_entries);

    private protected async Task<BoardWriter> OpenAsync(PersistOptions? options = null, SwappingStorage? storage = null)
    {
        var board = NewBoard();
        return new(board, await board.PersistAsync(storage ??= NewStorage(), options ?? Options), storage);
    }

    /// <summary>Has both change one saved state. The other saves first.</summary>
    /// <returns>This writer, once a new load is seen to give what it holds.</returns>
    private protected async Task<BoardWriter> MergeAsync(Action<Board> start, Action<Board> mine, Action<Board> theirs, PersistOptions? options = null)
    {
        var other = await OpenAsync();
        start(other.Board);
        await other.Saving.FlushAsync();
        var me = await OpenAsync(options);

        mine(me.Board);
        theirs(other.Board);
        await other.Saving.FlushAsync();
        await me.Saving.FlushAsync();

        Assert.Equal(me.Board.ToJson(), (await OpenAsync()).Board.ToJson());
        return me;
    }
}
