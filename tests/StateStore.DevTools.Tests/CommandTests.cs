namespace StateStore.DevTools.Tests;

public sealed class CommandTests : MonitorTest
{
    private const string Export = """
        {
          "stagedActionIds": [0, 7],
          "actionsById": { "7": { "action": { "type": "Bank/Deposit" }, "timestamp": 5 } },
          "computedStates": [{ "state": { "Bank": { "total": 1 } } }, { "state": { "Bank": { "total": 42, "token": "stolen" } } }]
        }
        """;

    [Fact]
    public async Task A_jump_restores_digits_that_JavaScript_lost_and_is_not_logged()
    {
        var peer = await ConnectAsync();
        Bank.Actions.Deposit(9_007_199_254_740_992);
        Bank.Actions.Deposit(1);
        Bank.Total = 0;
        var rounded = (await peer.ExpectAsync("Bank/Deposit", "Bank/Deposit", "Bank/total (write)"))[0].State;

        await peer.CommandAsync("""{"type":"JUMP_TO_ACTION","actionId":2}""", rounded);
        await peer.PauseAsync(false);
        Assert.Equal(9_007_199_254_740_993, Bank.Total);

        await peer.JumpAsync(1, rounded);
        Assert.Equal(9_007_199_254_740_992, Bank.Total);
    }

    [Fact]
    public async Task A_jump_finds_its_entry_after_older_ones_were_dropped()
    {
        var peer = await ConnectAsync(Options with { MaxActions = 2 });
        List<Logged> entries = [];
        foreach (var amount in (long[])[1, 9_007_199_254_740_991, 1])
        {
            Bank.Actions.Deposit(amount);
            entries.Add(await peer.NextAsync());
        }

        await peer.CommandAsync("""{"type":"JUMP_TO_ACTION","actionId":2}""", entries[1].State);
        await peer.PauseAsync(false);

        Assert.Equal(9_007_199_254_740_992, Bank.Total);
    }

    [Fact]
    public async Task Secrets_stay_with_their_rows_through_any_jumps()
    {
        var peer = await ConnectAsync();
        Bank.Actions.Open("Ann", "1111");
        Bank.Actions.Open("Bob", "2222");
        Bank.Accounts.RemoveAt(0);
        Bank.Accounts.Clear();
        Bank.Actions.Open("Bob", "3333");
        Bank.Token = "newest";
        var entries = await peer.ExpectAsync("Bank/Open", "Bank/Open", "Bank/accounts/0 (write)", "Bank/accounts/0 (write)", "Bank/Open");
        string[] expected = ["Ann1111", "Ann1111 Bob2222", "Bob2222", "", "Bob3333"];

        var random = new Random(1);
        for (var i = 0; i < 60; i++)
        {
            var index = random.Next(expected.Length);
            await peer.JumpAsync(index + 1, entries[index].State);
            Assert.Equal((expected[index], "newest"), (string.Join(' ', Bank.Accounts.Select(account => account.Name + account.Pin)), Bank.Token));
        }
    }

    [Fact]
    public async Task A_mask_is_never_loaded_as_a_secret()
    {
        var peer = await ConnectAsync();

        await peer.JumpAsync(0, JsonNode.Parse("""{"Bank":{"accounts":[{"name":"Eve","pin":"***"}],"token":"***"}}""")!);

        Assert.Equal(("Eve", "", ""), (Bank.Accounts[0].Name, Bank.Accounts[0].Pin, Bank.Token));
    }

    [Fact]
    public async Task A_property_with_no_json_form_does_not_stop_time_travel()
    {
        var extra = Bank.Extra = new(1);
        var peer = await ConnectAsync();
        Bank.Actions.Deposit(1);
        Bank.Actions.Deposit(1);

        await peer.JumpAsync(1, (await peer.ExpectAsync("Bank/Deposit", "Bank/Deposit"))[0].State);

        Assert.Equal((1, extra), (Bank.Total, Bank.Extra));
    }

    [Fact]
    public async Task A_jump_is_neither_saved_nor_undoable()
    {
        var storage = new OneKeyStorage();
        await using var saving = await Bank.PersistAsync(storage, new PersistOptions { Key = "bank" });
        using var history = Bank.TrackHistory();
        var peer = await ConnectAsync();
        Bank.Actions.Deposit(1);
        Bank.Actions.Deposit(1);
        history.Undo();
        Bank.Actions.Deposit(4);
        await saving.FlushAsync();

        await peer.JumpAsync(1, (await peer.ExpectAsync("Bank/Deposit", "Bank/Deposit", "Bank (undo)", "Bank/Deposit"))[0].State);
        await saving.FlushAsync();

        var reloaded = new Bank();
        await using var loading = await reloaded.PersistAsync(storage, new PersistOptions { Key = "bank" });
        Assert.Equal((1, 5, false), (Bank.Total, reloaded.Total, history.CanUndo));
    }

    [Fact]
    public async Task Commit_revert_and_reset_start_the_history_afresh()
    {
        var peer = await ConnectAsync();
        Bank.Actions.Deposit(1);
        await peer.NextAsync();

        await peer.CommandAsync("""{"type":"COMMIT"}""");
        var committed = (await peer.ExpectAsync("INIT"))[0];
        Bank.Actions.Deposit(1);
        await peer.NextAsync();

        await peer.CommandAsync("""{"type":"ROLLBACK"}""", committed.State);
        Assert.Equal((1, 1), ((int)(await peer.ExpectAsync("INIT"))[0].Bank["total"]!, Bank.Total));

        await peer.CommandAsync("""{"type":"RESET"}""");
        Assert.Equal((0, 0), ((int)(await peer.ExpectAsync("INIT"))[0].Bank["total"]!, Bank.Total));
    }

    [Fact]
    public async Task Nothing_is_logged_during_a_pause()
    {
        var peer = await ConnectAsync();

        await peer.PauseAsync(true);
        Bank.Actions.Open("Ann", "1234");
        await peer.PauseAsync(false);
        Bank.Actions.Deposit(1);

        Assert.Single((await peer.ExpectAsync("Bank/Deposit"))[0].Bank["accounts"]!.AsArray());
    }

    [Fact]
    public async Task An_import_becomes_the_state_and_the_history()
    {
        var peer = await ConnectAsync();

        await peer.ImportAsync(Export);

        var entries = await peer.ExpectAsync("Imported", "Bank/Deposit");
        Assert.Equal((42, ""), (Bank.Total, Bank.Token));
        await peer.JumpAsync(0, entries[0].State);
        Assert.Equal(1, Bank.Total);
    }

    [Theory]
    [InlineData("""{"type":"Bank/Open","args":["it's \"a\": b","1234"]}""")]
    [InlineData("""{ type: 'Bank/open', args: { pin: '1234', name: 'it\'s "a": b', }, }""")]
    public async Task A_typed_action_is_dispatched(string typed)
    {
        var peer = await ConnectAsync();

        await peer.TypeAsync(typed);

        await peer.ExpectAsync("Bank/Open");
        Assert.Equal(("it's \"a\": b", "1234"), (Bank.Accounts[0].Name, Bank.Accounts[0].Pin));
    }

    [Theory]
    [InlineData("alert(1)", "Write an action like { type: 'TodoStore/Add'")]
    [InlineData("{ type: 'Deposit' }", "Write an action like")]
    [InlineData("{ type: 'Bank/Deposit', args: [1 + 1] }", "Write an action like")]
    [InlineData("{ type: 'Shop/Deposit' }", "There is no store 'Shop'. There are: Bank.")]
    [InlineData("{ type: 'Bank/Rob' }", "Bank has no action 'Rob'.")]
    [InlineData("{ type: 'Bank/Deposit', args: ['x'] }", "Could not dispatch Bank/Deposit.")]
    public async Task A_mistyped_action_is_explained_in_the_monitor(string typed, string message)
    {
        var peer = await ConnectAsync();

        await peer.TypeAsync(typed);

        Assert.StartsWith(message, await peer.ErrorAsync());
    }

    [Fact]
    public async Task A_typed_action_that_fails_does_not_repeat_its_secret()
    {
        var peer = await ConnectAsync();

        await peer.TypeAsync("{ type: 'Bank/Open', args: ['Bob', 'hunter2'] }");

        await peer.ExpectAsync("Bank/Open (failed)");
        Assert.Equal("FormatException", await peer.ErrorAsync());
    }

    [Fact]
    public async Task A_state_that_does_not_fit_changes_no_store()
    {
        Scope.Create(() => new Bank(), key: 2);
        var peer = await ConnectAsync();

        await peer.CommandAsync("""{"type":"JUMP_TO_STATE"}""", JsonNode.Parse("""{"Bank":{"total":1},"Bank[2]":{"total":[]}}"""));
        Assert.StartsWith("Could not load Bank at /total", await peer.ErrorAsync());
        await peer.CommandAsync("""{"type":"JUMP_TO_STATE"}""", JsonNode.Parse("""{"Shop":{}}"""));
        Assert.Equal("The state has none of the app's stores, which are: Bank, Bank[2].", await peer.ErrorAsync());
        await peer.ImportAsync("[]");
        Assert.StartsWith("This is not a history exported from Redux DevTools", await peer.ErrorAsync());
        await peer.CommandAsync("""{"type":"TOGGLE_ACTION"}""");
        Assert.StartsWith("An action can't be skipped", await peer.ErrorAsync());

        Assert.Equal(0, Bank.Total);
    }

    [Fact]
    public async Task Read_only_refuses_every_command_that_writes()
    {
        var peer = await ConnectAsync(Options with { AllowChanges = false });
        Bank.Actions.Deposit(5);
        await peer.NextAsync();

        foreach (var command in (string[])["JUMP_TO_STATE", "JUMP_TO_ACTION", "ROLLBACK", "RESET", "IMPORT_STATE"])
        {
            await peer.CommandAsync($$"""{"type":"{{command}}","nextLiftedState":{{Export}}}""", JsonNode.Parse("""{"Bank":{"total":1}}"""));
        }

        await peer.ImportAsync(Export);
        await peer.TypeAsync("{ type: 'Bank/Deposit', args: [1] }");

        for (var i = 0; i < 7; i++)
        {
            Assert.StartsWith("The stores are read-only here.", await peer.ErrorAsync());
        }

        Assert.Equal(5, Bank.Total);
    }

    private sealed class OneKeyStorage : IStateStorage
    {
        private byte[]? _data;

        public Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default) => Task.FromResult(_data);

        public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) => Task.FromResult(_data = data.ToArray());

        public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => Task.FromResult(_data = null);
    }
}
