namespace StateStore.DevTools.Tests;

public sealed class EntryTests : MonitorTest
{
    [Fact]
    public async Task An_action_comes_with_its_arguments_and_the_state_it_left_whatever_listeners_do_next()
    {
        using var watch = Bank.Watch(bank => bank.Total, _ => Bank.Total = 100);
        var peer = await ConnectAsync();

        Bank.Actions.Deposit(5);
        Bank.Actions.Deposit(0);

        var entries = await peer.ExpectAsync("Bank/Deposit", "Bank/total (write)", "Bank/Deposit");
        Assert.Equal("""{"type":"Bank/Deposit","args":{"amount":5}}""", entries[0].Action!.ToJsonString());
        Assert.Equal([5, 100, 100], entries.Select(entry => (int)entry.Bank["total"]!));
    }

    [Fact]
    public async Task Each_stretch_and_the_end_of_an_async_action_appear()
    {
        var peer = await ConnectAsync();
        var approval = new TaskCompletionSource();

        var transfer = Bank.Actions.Transfer(3, approval.Task);
        approval.SetResult();
        await transfer;

        var entries = await peer.ExpectAsync("Bank/Transfer (started)", "Bank/Transfer (continued)", "Bank/Transfer (done)");
        Assert.Equal([(3, -3), (3, 3), (3, 3)], entries.Select(entry => ((int)entry.Action!["args"]!["amount"]!, (int)entry.Bank["total"]!)));
    }

    [Fact]
    public async Task A_discarded_write_to_another_store_appears()
    {
        var (other, name) = (Scope.Batch(() => new Account()), new TaskCompletionSource<string>());
        var peer = await ConnectAsync(Options with { Filter = entry => entry == "Bank/Rename" });
        _ = Bank.Actions.Rename(other, name.Task);
        await peer.ExpectAsync("Bank/Rename (started)");
        await Bank.Actions.Rename(other, Task.FromResult("newer"));
        Logged[] ends = [await peer.NextAsync(), await peer.NextAsync(), await peer.NextAsync()];
        Assert.Contains(ends, entry => entry.Action!["type"]!.ToString() == "Bank/Rename (cancelled)");

        name.SetResult("older");

        var entries = await peer.ExpectAsync("Bank/Rename (discarded)");
        Assert.Contains("to Account was discarded", (string?)entries[0].Action!["error"]);
    }

    [Fact]
    public async Task Failures_and_cancellations_appear()
    {
        var peer = await ConnectAsync();

        Assert.Throws<InvalidOperationException>(() => Bank.Actions.Deposit(-1));
        await Assert.ThrowsAsync<IOException>(() => Bank.Actions.Transfer(0, Task.FromException(new IOException("Offline."))));
        var entries = await peer.ExpectAsync("Bank/Deposit (failed)", "Bank/Transfer (started)", "Bank/Transfer (failed)");
        Assert.Equal(["InvalidOperationException: Negative.", null, "IOException: Offline."], entries.Select(entry => (string?)entry.Action!["error"]));

        _ = Bank.Actions.Transfer(1, new TaskCompletionSource().Task);
        _ = Bank.Actions.Transfer(2, new TaskCompletionSource().Task);
        Logged[] later = [await peer.NextAsync(), await peer.NextAsync(), await peer.NextAsync()];
        Assert.Equal(1, (int)later.Single(entry => entry.Type == "Bank/Transfer (cancelled)").Action!["args"]!["amount"]!);
    }

    [Fact]
    public async Task One_transaction_is_one_entry_however_many_stores_and_actions_it_has()
    {
        var peer = await ConnectAsync();
        var second = Scope.Create(() => new Bank(), key: "b");

        Bank.Actions.Do(() =>
        {
            Bank.Actions.Deposit(1);
            second.Actions.Deposit(2);
        });
        Scope.Batch(() => second.Actions.Deposit(3));
        Scope.Stores.Remove(second);

        var entries = await peer.ExpectAsync("Bank[b] (added)", "Bank/Do", "Bank[b]/Deposit (batch)", "Bank[b] (removed)");
        Assert.Equal("""[{"type":"Bank/Deposit","args":{"amount":1}},{"type":"Bank[b]/Deposit","args":{"amount":2}}]""", entries[1].Action!["calls"]!.ToJsonString());
        Assert.Equal((1, 2), ((int)entries[1].Bank["total"]!, (int)entries[1].State["Bank[b]"]!["total"]!));
        Assert.Null(entries[3].State["Bank[b]"]);
    }

    [Fact]
    public async Task A_direct_write_goes_by_its_path_and_one_that_is_taken_back_is_no_entry()
    {
        Bank.Accounts.Add(new());
        var peer = await ConnectAsync();

        Scope.Batch(() => (Bank.Total, Bank.Total) = (1, 0));
        Bank.Accounts[0].Name = "Ann";
        Scope.Batch(() => Bank.Accounts.AddRange([new(), new()]));

        await peer.ExpectAsync("Bank/accounts/0/name (write)", "Bank/accounts (write)");
    }

    [Fact]
    public async Task Secrets_never_leave_the_process()
    {
        Bank.Token = "hunter2";
        var peer = await ConnectAsync();

        Bank.Actions.Open("Ann", "7391");
        Assert.Throws<FormatException>(() => Bank.Actions.Open("Bob", "hunter2"));

        var entries = await peer.ExpectAsync("Bank/Open", "Bank/Open (failed)");
        Assert.Equal("""{"total":0,"accounts":[{"name":"Ann","pin":"***"}],"token":"***","extra":null}""", entries[0].Bank.ToJsonString());
        Assert.Equal("""{"type":"Bank/Open (failed)","args":{"name":"Bob","pin":"***"},"error":"FormatException"}""", entries[1].Action!.ToJsonString());
    }

    [Fact]
    public async Task An_error_about_a_secret_argument_stays_masked_in_the_actions_it_goes_on_to_fail()
    {
        var unseen = Scope.Create(() => new Bank(), key: "unseen");
        using var connection = Bank.ConnectDevTools(Options);
        var peer = await Monitor.AcceptAsync();

        Assert.Throws<FormatException>(() => Bank.Actions.Do(() => Bank.Actions.Open("Bob", "hunter2")));
        Assert.Throws<FormatException>(() => Bank.Actions.Do(() => unseen.Actions.Open("Bob", "hunter2")));
        var cause = Assert.Throws<FormatException>(() => unseen.Actions.Open("Bob", "hunter2"));
        Assert.Throws<IOException>(() => Bank.Actions.Do(() => throw new IOException(cause.Message, cause)));
        Assert.Throws<AggregateException>(() => Bank.Actions.Do(() => throw new AggregateException(new IOException(), cause)));

        var entries = await peer.ExpectAsync(["INIT", .. Enumerable.Repeat("Bank/Do (failed)", 4)]);
        Assert.Equal(["FormatException", "FormatException", "IOException", "AggregateException"], entries.Skip(1).Select(entry => (string?)entry.Action!["error"]));
    }

    [Fact]
    public async Task An_error_about_a_secret_argument_stays_masked_when_middleware_handles_it()
    {
        Bank.Use(async (context, next) => await next(context).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing));
        var peer = await ConnectAsync();

        Bank.Actions.Open("Bob", "hunter2");

        Assert.Equal("FormatException", (string?)(await peer.ExpectAsync("Bank/Open (failed)"))[0].Action!["error"]);
    }

    [Fact]
    public async Task An_entry_lists_fifty_calls_and_counts_the_rest()
    {
        var peer = await ConnectAsync();

        Bank.Actions.Do(() => Enumerable.Range(0, 52).ToList().ForEach(_ => Bank.Actions.Deposit(1)));

        var calls = (await peer.ExpectAsync("Bank/Do"))[0].Action!["calls"]!.AsArray();
        Assert.Equal((51, "and 2 more"), (calls.Count, (string?)calls[^1]));
    }

    [Fact]
    public async Task A_filter_hides_entries_but_not_their_changes_and_may_fail()
    {
        var peer = await ConnectAsync(Options with { Filter = name => name == "Bank/Do" ? throw new FormatException("Oops.") : name != "Bank/Deposit" });

        Bank.Actions.Deposit(5);
        Bank.Actions.Open("Ann", "1234");
        Assert.Equal(5, (int)(await peer.ExpectAsync("Bank/Open"))[0].Bank["total"]!);

        Bank.Actions.Do(() => { });
        Assert.Contains("The filter failed. Oops.", await peer.ReceiveTextAsync() + await peer.ReceiveTextAsync());
    }

    [Fact]
    public async Task Concurrent_actions_each_show_their_own_state_in_order()
    {
        var peer = await ConnectAsync(Options with { MaxActions = 400 });

        await Task.WhenAll(Enumerable.Range(1, 4).Select(amount => Task.Run(() => Enumerable.Range(0, 100).ToList().ForEach(_ => Bank.Actions.Deposit(amount)))));

        var total = 0;
        foreach (var entry in await peer.ExpectAsync([.. Enumerable.Repeat("Bank/Deposit", 400)]))
        {
            Assert.Equal(total += (int)entry.Action!["args"]!["amount"]!, (int)entry.Bank["total"]!);
        }
    }

    [Fact]
    public async Task One_store_can_be_shown_alone_with_its_rows()
    {
        var other = Scope.Create(() => new Bank(), key: "other");
        using var connection = Bank.ConnectDevTools(Options);
        var peer = await Monitor.AcceptAsync();

        other.Actions.Deposit(1);
        other.Actions.Do(() => Bank.Total = 7);

        var entries = await peer.ExpectAsync("INIT", "Bank/Do");
        Assert.Equal(7, (int)Assert.Single(entries[1].State.AsObject()).Value!["total"]!);
    }

    [Fact]
    public async Task A_child_scope_shows_its_parents_stores_too()
    {
        using var child = new StoreScope(Scope);
        var own = child.Create(() => new Bank(), key: "own");
        child.ConnectDevTools(Options);
        var peer = await Monitor.AcceptAsync();

        own.Actions.Deposit(1);
        Bank.Actions.Deposit(2);
        var entries = await peer.ExpectAsync("INIT", "Bank[own]/Deposit", "Bank/Deposit");
        await peer.JumpAsync(0, entries[0].State);

        Assert.Equal((0, 0), (own.Total, Bank.Total));
    }
}
