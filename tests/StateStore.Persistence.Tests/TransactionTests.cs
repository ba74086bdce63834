namespace StateStore.Persistence.Tests;

public sealed class TransactionTests : WritersFixture
{
    [Fact]
    public async Task It_runs_on_the_newest_saved_state_and_its_result_is_stored_when_it_ends()
    {
        var (other, (shop, saving, storage)) = (await OpenAsync(), await OpenAsync());
        await other.Saving.TransactAsync(() => other.Board.Stock["tea"] = 1);

        Assert.Equal((true, false), (await SellAsync(shop, saving), await SellAsync(other.Board, other.Saving)));
        Assert.Equal((0, false), ((int)storage.State["stock"]!["tea"]!, saving.HasUnsavedChanges));
    }

    [Fact]
    public async Task If_another_writer_comes_first_all_of_it_is_undone_and_run_again()
    {
        var (me, other) = (await OpenAsync(), await OpenAsync());
        var neighbour = me.Board.GetScope().Create(() => new StoreValue<int>(0));
        using var history = me.Board.TrackHistory();
        me.Storage.OnNextSwap(async swap =>
        {
            await other.Saving.TransactAsync(() => other.Board.Count = 10);
            return swap();
        });

        var card = await me.Saving.TransactAsync(() =>
        {
            (me.Board.Scroll, neighbour.Value) = (me.Board.Scroll + 1, neighbour.Value + 1);
            me.Board.Cards.Add(new() { Id = $"{++me.Board.Count}", Pin = "1234" });
            return me.Board.Cards[^1];
        });

        Assert.Equal((11, 1, 1, "11", "1234"), (me.Board.Count, me.Board.Scroll, neighbour.Value, card.Id, card.Pin));
        Assert.Same(card, Assert.Single(me.Board.Cards));
        Assert.Empty(Reported);
        history.Undo();
        Assert.Equal((10, 0), (me.Board.Count, me.Board.Cards.Count));
    }

    [Fact]
    public async Task What_it_wrote_in_another_scope_is_undone_too()
    {
        var (book, other, cart) = (await OpenAsync(), await OpenAsync(), NewBoard());
        cart.Items.Add("tea");
        book.Storage.OnNextSwap(async swap =>
        {
            await other.Saving.TransactAsync(() => other.Board.Items.Add("jam"));
            return swap();
        });

        await Assert.ThrowsAsync<InvalidOperationException>(() => book.Saving.TransactAsync(() => Checkout(fails: true)));
        await book.Saving.TransactAsync(() => Checkout(fails: false));

        Assert.Equal(["jam", "tea"], book.Board.Items);
        Assert.Equal((0, 1), (cart.Items.Count, cart.Count));

        void Checkout(bool fails)
        {
            book.Board.Items.AddRange(cart.Items);
            cart.Items.Clear();
            cart.Count += 1;
            _ = fails ? throw new InvalidOperationException() : 0;
        }
    }

    [Fact]
    public async Task Plain_writes_before_and_during_it_are_kept_once()
    {
        var (me, other) = (await OpenAsync(), await OpenAsync());
        me.Board.Items.Add("before");
        me.Storage.OnNextSwap(async swap =>
        {
            me.Board.Items.Add("during");
            await other.Saving.TransactAsync(() => other.Board.Items.Add("theirs"));
            return swap();
        });

        await me.Saving.TransactAsync(() => me.Board.Actions.Add("transacted"));

        Assert.Equal("""["theirs","before","during","transacted"]""", me.Storage.State["items"]!.ToJsonString());
    }

    [Fact]
    public async Task One_that_throws_or_is_cancelled_changes_nothing()
    {
        var (board, saving, storage) = await OpenAsync();
        await saving.TransactAsync(() => board.Count = 1);

        await Assert.ThrowsAsync<InvalidOperationException>(() => saving.TransactAsync(() => throw new InvalidOperationException($"{board.Count = 2}")));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => saving.TransactAsync(() => board.Count = 3, new CancellationToken(canceled: true)));

        Assert.Equal((1, 1, false, null), (board.Count, (int)storage.State["count"]!, saving.IsSaving, saving.LastError));
    }

    [Fact]
    public async Task One_that_only_reads_writes_nothing()
    {
        var (me, other) = (await OpenAsync(), await OpenAsync());
        await other.Saving.TransactAsync(() => other.Board.Count = 5);
        var stored = me.Storage.Text;

        Assert.Equal((5, stored), (await me.Saving.TransactAsync(() => me.Board.Count), me.Storage.Text));
    }

    [Fact]
    public async Task An_async_function_is_refused_before_it_runs()
    {
        var (board, saving, _) = await OpenAsync();

        var error = await Assert.ThrowsAsync<ArgumentException>(() => saving.TransactAsync(async () => board.Count = await Task.FromResult(1)));

        Assert.Contains("can't be async", error.Message, StringComparison.Ordinal);
        Assert.Equal(0, board.Count);
    }

    [Fact]
    public async Task One_that_keeps_losing_is_undone_for_good()
    {
        var (me, other) = (await OpenAsync(Options with { MaxContendedAttempts = 2 }), await OpenAsync());
        me.Storage.OnSwap = async swap =>
        {
            await other.Saving.TransactAsync(() => other.Board.Count++);
            return swap();
        };

        var error = await Assert.ThrowsAsync<PersistenceException>(() => me.Saving.TransactAsync(() => me.Board.Items.Add("mine")));

        Assert.Equal((PersistenceFailure.Contended, 0, false), (error.Failure, me.Board.Items.Count, me.Saving.HasUnsavedChanges));
    }

    [Theory]
    [InlineData(true, 0, 1)]
    [InlineData(true, 100, 1)]
    [InlineData(false, 0, 1)]
    [InlineData(false, 100, 2)]
    public async Task One_without_an_answer_is_applied_once(bool landed, int laterWrites, int expectedRuns)
    {
        var (me, other) = (await OpenAsync(), await OpenAsync());
        var runs = 0;
        me.Storage.OnNextSwap(async swap =>
        {
            _ = landed ? swap() : null;
            for (var i = 0; i < laterWrites; i++)
            {
                await other.Saving.TransactAsync(() => other.Board.Count++);
            }

            throw new IOException("No answer.");
        });

        await me.Saving.TransactAsync(() => (runs++, me.Board.Count++));
        await me.Saving.TransactAsync(() => me.Board.Count++);

        Assert.Equal((laterWrites + 2, expectedRuns), ((int)me.Storage.State["count"]!, runs));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task One_that_is_never_answered_says_so_and_comes_back_only_if_it_landed(bool landed)
    {
        var (board, saving, storage) = await OpenAsync();
        board.Items.Add("plain");
        storage.OnSwap = swap => throw new IOException($"No answer to {(landed ? swap() : null)}.");

        var transaction = saving.TransactAsync(() => board.Items.Add("transacted"));
        while (!transaction.IsCompleted)
        {
            Clock.Advance(TimeSpan.FromMilliseconds(250));
            await Task.Yield();
        }

        Assert.Equal(PersistenceFailure.Unconfirmed, (await Assert.ThrowsAsync<PersistenceException>(() => transaction)).Failure);
        storage.OnSwap = SwappingStorage.Plainly;
        await saving.FlushAsync();
        Assert.Equal(landed ? ["plain", "transacted"] : ["plain"], board.Items);
        Assert.Equal(board.ToJson(), (await OpenAsync()).Board.ToJson());
    }

    [Fact]
    public async Task Disposing_waits_for_transactions_that_were_asked_for()
    {
        var (board, saving, storage) = await OpenAsync();
        var answer = new TaskCompletionSource();
        storage.OnNextSwap(async swap =>
        {
            await answer.Task;
            return swap();
        });
        Task[] work = [saving.TransactAsync(() => board.Count++), saving.TransactAsync(() => board.Count++), saving.DisposeAsync().AsTask()];

        answer.SetResult();
        await Task.WhenAll(work);

        Assert.Equal(2, (int)storage.State["count"]!);
    }

    private static async Task<bool> SellAsync(Board shop, StorePersistence saving)
    {
        // <snippet transact>
        var isSold = await saving.TransactAsync(() =>
        {
            if (shop.Stock["tea"] == 0)
            {
                return false;
            }

            shop.Stock["tea"]--;
            return true;
        });
        // </snippet>
        return isSold;
    }
}
