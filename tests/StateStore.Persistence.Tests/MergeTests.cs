namespace StateStore.Persistence.Tests;

public sealed class MergeTests : WritersFixture
{
    [Fact]
    public async Task Changes_of_different_properties_keys_and_parts_of_a_record_are_all_kept()
    {
        var (board, _, _) = await MergeAsync(
            start => (start.Stock["tea"], start.Stock["jam"], start.Stock["id"]) = (1, 1, 1),
            mine => (mine.Name, mine.Cover.Text, mine.Stock["tea"], mine.Stock["id"], mine.Address) = ("mine", "mine", 2, 2, mine.Address with { City = "Oslo" }),
            theirs =>
            {
                (theirs.Count, theirs.Cover.IsOpen, theirs.Stock["milk"], theirs.Address) = (7, true, 3, theirs.Address with { Street = "High" });
                theirs.Stock.Remove("jam");
            });

        Assert.Equal(("mine", 7, "mine", true, new Address("High", "Oslo")), (board.Name, board.Count, board.Cover.Text, board.Cover.IsOpen, board.Address));
        Assert.Equal(new Dictionary<string, int> { ["tea"] = 2, ["id"] = 2, ["milk"] = 3 }, board.Stock.ToDictionary());
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task Rows_are_merged_by_id_and_updated_in_place_as_one_change()
    {
        Card[] before = [];
        var changes = 0;

        var (board, _, _) = await MergeAsync(
            start => AddCards(start, "a b c"),
            mine =>
            {
                before = [.. mine.Cards];
                (before[1].Title, before[1].Pin) = ("mine", "1234");
                AddCards(mine, "m");
                mine.OnChange(_ => changes++);
            },
            theirs =>
            {
                theirs.Cards[1].Votes = 5;
                theirs.Cards.RemoveAt(0);
                theirs.Cards.Move(1, 0);
                AddCards(theirs, "t");
            });

        Assert.Equal(("c b t m", 1), (IdsOf(board), changes));
        Assert.Equal([before[2], before[1]], board.Cards.Take(2));
        Assert.Equal(("mine", 5, "1234"), (before[1].Title, before[1].Votes, before[1].Pin));
        Assert.Empty(Reported);
    }

    [Theory]
    [InlineData("", "tea", "tea", "tea tea")]
    [InlineData("tea", "jam", "milk", "milk jam")]
    [InlineData("a b c", "x a c", "a b y c z", "x a y c z")]
    [InlineData("a b c", "a c", "a c", "a c")]
    [InlineData("a a a", "a a", "a a a a", "a a a")]
    [InlineData("a b c d", "d a b c", "a c d", "d a c")]
    [InlineData("a b", "", "a b c", "c")]
    public async Task In_a_list_without_ids_the_insertions_and_removals_of_both_count(string start, string mine, string theirs, string expected)
    {
        var (board, _, _) = await MergeAsync(Set(start), Set(mine), Set(theirs));

        Assert.Equal(expected, string.Join(' ', board.Items));
        Assert.Empty(Reported);

        static Action<Board> Set(string items) => board =>
        {
            board.Items.Clear();
            board.Items.AddRange(items.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        };
    }

    [Fact]
    public async Task Sets_immutable_lists_and_lists_under_a_key_that_both_added_take_the_items_of_both()
    {
        var (board, _, _) = await MergeAsync(_ => { }, Add("mine"), Add("theirs"));

        Assert.Equal(["both", "mine", "theirs"], board.Tags.Order());
        Assert.Equal(["theirs", "mine"], board.Log);
        Assert.Equal(["theirs", "mine"], board.Groups["new"]);
        Assert.Empty(Reported);

        static Action<Board> Add(string item) => board =>
        {
            board.Tags.UnionWith(["both", item]);
            (board.Log, board.Groups["new"]) = (board.Log.Add(item), [item]);
        };
    }

    [Fact]
    public async Task An_array_that_both_assigned_alike_is_not_doubled()
    {
        var (board, _, _) = await MergeAsync(start => start.Log = ["old"], mine => mine.Log = ["a", "b"], theirs => theirs.Log = ["a", "b"]);

        Assert.Equal(["a", "b"], board.Log);
    }

    [Fact]
    public async Task Cells_that_are_assigned_in_place_keep_their_number()
    {
        var (board, saving, _) = await MergeAsync(
            start => start.Items.AddRange(["-", "-", "-", "-"]),
            mine => (mine.Items[0], mine.Items[2], mine.Position) = ("x", "x", [1, 2]),
            theirs => (theirs.Items[2], theirs.Items[3], theirs.Position) = ("o", "o", [3, 4]));

        Assert.Equal("x - x o", string.Join(' ', board.Items));
        Assert.Equal([1, 2], board.Position);
        Assert.Equal(["/items/2", "/position/0", "/position/1"], saving.LastConflicts.Select(conflict => conflict.Path));
    }

    [Fact]
    public async Task A_row_without_an_id_that_both_edited_stays_one_row()
    {
        Page? edited = null;

        var (board, _, _) = await MergeAsync(
            start => start.Pages.AddRange([new() { Text = "a" }, new() { Text = "b" }]),
            mine => (edited = mine.Pages[1]).IsOpen = true,
            theirs =>
            {
                theirs.Pages[1].Text = "renamed";
                theirs.Pages.Insert(0, new() { Text = "new" });
            });

        Assert.Equal([("new", false), ("a", false), ("renamed", true)], board.Pages.Select(page => (page.Text, page.IsOpen)));
        Assert.Same(edited, board.Pages[2]);
    }

    [Fact]
    public async Task Rows_without_ids_that_each_put_in_the_place_of_one_are_both_kept()
    {
        var (board, _, _) = await MergeAsync(Replace("old"), Replace("mine"), Replace("theirs"));

        Assert.Equal(["mine", "theirs"], board.Pages.Select(page => page.Text).Order());

        static Action<Board> Replace(string text) => board =>
        {
            board.Pages.Clear();
            board.Pages.Add(new() { Text = text });
        };
    }

    [Fact]
    public async Task Where_both_changed_a_value_this_writer_wins_and_the_loss_is_reported_without_failing_the_save()
    {
        var (board, saving, _) = await MergeAsync(start => start.Name = "old", mine => mine.Name = "mine", theirs => theirs.Name = "their\nname");

        var report = Assert.IsType<PersistenceException>(Assert.Single(Reported));
        var conflict = Assert.Single(report.Conflicts);
        Assert.Equal(("mine", PersistenceFailure.Conflict, null), (board.Name, report.Failure, saving.LastError));
        Assert.Equal(("/name", ConflictKind.BothChanged, "old", "mine", "their\nname"), (conflict.Path, conflict.Kind, (string?)conflict.Original, (string?)conflict.Mine, (string?)conflict.Lost));
        Assert.Contains("""/name: "mine" here and "their\nname" elsewhere""", report.Message, StringComparison.Ordinal);
        Assert.Equal([conflict], saving.LastConflicts);
    }

    [Fact]
    public async Task Two_writers_who_count_up_to_the_same_number_are_a_conflict()
    {
        var (board, saving, _) = await MergeAsync(_ => { }, CountUp, CountUp, Options with { OnConflict = Add });

        Assert.Equal((2, 2, "same"), (board.Count, board.Stock["tea"], board.Name));
        Assert.Equal(["/count", "/stock/tea"], saving.LastConflicts.Select(conflict => conflict.Path));

        static void CountUp(Board board) => (board.Count, board.Stock["tea"], board.Name) = (board.Count + 1, 1, "same");

        static void Add(MergeConflict conflict) => conflict.Use((int)conflict.Mine! + (int)conflict.Theirs! - ((int?)conflict.Original ?? 0));
    }

    [Theory]
    [InlineData(false, "b")]
    [InlineData(true, "a")]
    public async Task An_edit_against_a_removal_is_a_conflict(bool keepsTheirs, string expected)
    {
        var (board, saving, _) = await MergeAsync(
            start => AddCards(start, "a b"),
            mine =>
            {
                mine.Cards[1].Votes = 1;
                mine.Cards.RemoveAt(0);
            },
            theirs =>
            {
                theirs.Cards[0].Votes = 2;
                theirs.Cards.RemoveAt(1);
            },
            keepsTheirs ? Options with { OnConflict = conflict => conflict.KeepTheirs() } : Options);

        Assert.Equal(expected, IdsOf(board));
        Assert.Equal([ConflictKind.RemovedByMe, ConflictKind.RemovedByThem], saving.LastConflicts.Select(conflict => conflict.Kind));
        Assert.Equal(keepsTheirs ? [null, 1] : [2, null], saving.LastConflicts.Select(conflict => (int?)conflict.Lost?["votes"]));
    }

    [Fact]
    public async Task OnConflict_can_give_a_value_of_its_own()
    {
        // <snippet on-conflict>
        var options = new PersistOptions
        {
            Key = "board",
            OnConflict = conflict =>
            {
                if (conflict.Path == "/count")
                {
                    conflict.Use(Math.Max((int)conflict.Mine!, (int)conflict.Theirs!));
                }
                else if (conflict.Kind == ConflictKind.RemovedByMe)
                {
                    conflict.KeepTheirs();      // a row that someone has just edited stays
                }
            },
        };
        // </snippet>

        var (board, _, _) = await MergeAsync(
            start => AddCards(start, "a"),
            mine =>
            {
                mine.Count = 3;
                mine.Cards.Clear();
            },
            theirs => (theirs.Count, theirs.Cards[0].Votes) = (8, 1),
            options);

        Assert.Equal((8, "a"), (board.Count, IdsOf(board)));
        Assert.Empty(Reported);
    }

    [Theory]
    [InlineData(true, "OnConflict failed. Oops.")]
    [InlineData(false, "at /count")]
    public async Task An_OnConflict_that_fails_changes_nothing_on_either_side(bool throws, string reason)
    {
        var me = await OpenAsync(Options with { OnConflict = conflict => conflict.Use(throws ? throw new InvalidOperationException("Oops.") : "many") });
        var other = await OpenAsync();
        (me.Board.Count, other.Board.Count, other.Board.Name) = (1, 2, "theirs");
        await other.Saving.FlushAsync();

        var error = await Assert.ThrowsAsync<PersistenceException>(() => me.Saving.FlushAsync());

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.Equal((PersistenceFailure.Refused, 1, "", 2), (error.Failure, me.Board.Count, me.Board.Name, (int)me.Storage.State["count"]!));
    }

    [Fact]
    public async Task A_conflict_shows_no_secret_even_if_an_older_app_saved_one()
    {
        var me = await OpenAsync();
        AddCards(me.Board, "a");
        await me.Saving.FlushAsync();
        me.Board.Cards.Clear();

        await me.Storage.WriteAsync("board", """{"state":{"cards":[{"id":"a","votes":1,"pin":"hunter2"}]}}"""u8.ToArray(), default);
        await me.Saving.FlushAsync();

        Assert.Equal("""{"id":"a","title":"","votes":1}""", Assert.Single(me.Saving.LastConflicts).Lost!.ToJsonString());
        Assert.DoesNotContain("hunter2", Assert.Single(Reported).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Values_whose_parts_do_not_fit_together_are_one_conflict()
    {
        var (board, saving, _) = await MergeAsync(
            _ => { },
            mine => (mine.Period, mine.Figure) = (new(8, 10), new Square()),
            theirs => (theirs.Period, theirs.Figure.Size) = (new(0, 3), 4));

        Assert.Equal((new Period(8, 10), 0), (board.Period, Assert.IsType<Square>(board.Figure).Size));
        Assert.Equal(["/period", "/figure"], saving.LastConflicts.Select(conflict => conflict.Path));
    }

    [Theory]
    [InlineData("7", "mine")]
    [InlineData("", "theirs mine")]
    public async Task Two_new_rows_with_one_id_are_a_conflict_unless_that_is_no_id_yet(string id, string expected)
    {
        var (board, saving, _) = await MergeAsync(_ => { }, mine => mine.Cards.Add(new() { Id = id, Title = "mine" }), theirs => theirs.Cards.Add(new() { Id = id, Title = "theirs" }));

        Assert.Equal(expected, string.Join(' ', board.Cards.Select(card => card.Title)));
        Assert.Equal(id == "" ? [] : ["theirs"], saving.LastConflicts.Select(conflict => (string?)conflict.Lost!["title"]));
    }

    [Theory]
    [InlineData(4, 0, "e b c d a", false)]
    [InlineData(0, 2, "b c d e a", true)]
    public async Task Moves_of_both_count_unless_they_moved_the_same_row(int from, int to, string expected, bool clashes)
    {
        var (board, saving, _) = await MergeAsync(start => AddCards(start, "a b c d e"), mine => mine.Cards.Move(0, 4), theirs => theirs.Cards.Move(from, to));

        Assert.Equal(expected, IdsOf(board));
        Assert.Equal(clashes ? [ConflictKind.BothMoved] : [], saving.LastConflicts.Select(conflict => conflict.Kind));
    }

    [Fact]
    public async Task A_merge_is_no_undo_step_and_undo_works_around_it()
    {
        StoreHistory history = null!;
        var (board, _, _) = await MergeAsync(
            _ => { },
            mine =>
            {
                history = mine.TrackHistory();
                mine.Items.Add("mine");
            },
            theirs => theirs.Items.Add("theirs"));

        history.Undo();

        Assert.Equal(("theirs", false), (Assert.Single(board.Items), history.CanUndo));
    }

    [Fact]
    public async Task Writes_made_while_a_save_meets_another_writer_stay()
    {
        var (me, other) = (await OpenAsync(), await OpenAsync());
        me.Board.Items.Add("first");
        me.Storage.OnNextSwap(async swap =>
        {
            other.Board.Items.Add("theirs");
            await other.Saving.FlushAsync();
            me.Board.Items.Add("meanwhile");
            return swap();
        });

        await me.Saving.FlushAsync();

        Assert.Equal("""["theirs","first","meanwhile"]""", me.Storage.State["items"]!.ToJsonString());
    }

    [Fact]
    public async Task Data_in_another_spelling_or_with_properties_of_a_newer_app_merges_without_conflict()
    {
        var me = await OpenAsync();
        (me.Board.Count, me.Board.Name) = (1, "old");
        await me.Saving.FlushAsync();
        me.Board.Count = 2;
        me.Board.Items.Add("mine");

        await me.Storage.WriteAsync("board", """{ "State": { "COUNT": "1", /* edited */ "Name": "new", "future": [1] }, "note": 1 }"""u8.ToArray(), default);
        await me.Saving.FlushAsync();

        Assert.Equal((2, "new", "mine", "[1]"), (me.Board.Count, me.Board.Name, Assert.Single(me.Board.Items), me.Storage.State["future"]!.ToJsonString()));
        Assert.EndsWith("\"note\":1}", me.Storage.Text, StringComparison.Ordinal);
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task Indented_data_merges_alike()
    {
        var (board, _, storage) = await MergeAsync(start => AddCards(start, "a"), mine => AddCards(mine, "m"), theirs => AddCards(theirs, "t"), Options with { Json = new() { WriteIndented = true } });

        Assert.Equal("a t m", IdsOf(board));
        Assert.StartsWith("{\n  \"format\": 1,\n  \"version\": 1,\n  \"state\": {\n    \"selected\": null,", storage.Text, StringComparison.Ordinal);
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task An_addition_that_a_peer_both_sent_and_saved_counts_once()
    {
        var (board, _, _) = await MergeAsync(
            _ => { },
            mine =>
            {
                mine.GetScope().Batch(new ChangeOrigin("Peer") { TriggersSave = false }, () => mine.Items.Add("theirs"));
                mine.Items.Add("mine");
            },
            theirs => theirs.Items.Add("theirs"));

        Assert.Equal(["theirs", "mine"], board.Items);
    }

    [Fact]
    public async Task Overwrite_replaces_what_the_other_saved()
    {
        var (board, _, storage) = await MergeAsync(_ => { }, mine => mine.Items.Add("mine"), theirs => theirs.Items.Add("theirs"), Options with { Overwrite = true });

        Assert.Equal(["mine"], board.Items);
        Assert.DoesNotContain("$writes", storage.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_save_that_keeps_losing_gives_up_with_its_changes_in_memory_and_is_tried_again()
    {
        var (me, other) = (await OpenAsync(Options with { MaxContendedAttempts = 3 }), await OpenAsync());
        me.Storage.OnSwap = async swap =>
        {
            await other.Saving.TransactAsync(() => other.Board.Count++);
            return swap();
        };
        me.Board.Items.Add("mine");

        var error = await Assert.ThrowsAsync<PersistenceException>(() => me.Saving.FlushAsync());
        Assert.Equal((PersistenceFailure.Contended, 3, true), (error.Failure, me.Storage.Refusals, me.Saving.HasUnsavedChanges));
        Assert.Contains("came first 3 times", error.Message, StringComparison.Ordinal);
        me.Storage.OnSwap = SwappingStorage.Plainly;
        Clock.Advance(TimeSpan.FromSeconds(1));
        await me.Board.UntilAsync(() => !me.Saving.HasUnsavedChanges);

        Assert.Equal((3, "mine"), ((int)me.Storage.State["count"]!, (string?)Assert.Single(me.Storage.State["items"]!.AsArray())));
    }

    [Fact]
    public async Task Writers_in_one_process_take_turns_instead_of_trying_again()
    {
        var storage = NewStorage();
        storage.OnSwap = swap => Task.Run(swap);
        List<BoardWriter> writers = [];
        for (var i = 0; i < 30; i++)
        {
            writers.Add(await OpenAsync(storage: storage));
            writers[i].Board.Items.Add("tea");
        }

        await Task.WhenAll(writers.Select(writer => Task.Run(() => writer.Saving.FlushAsync())));

        Assert.Equal((30, 0), (storage.State["items"]!.AsArray().Count, storage.Refusals));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_save_without_an_answer_is_applied_once_whether_or_not_it_landed(bool landed)
    {
        var (me, other) = (await OpenAsync(), await OpenAsync());
        me.Board.Items.Add("tea");
        me.Storage.OnNextSwap(swap => throw new IOException($"No answer to {(landed ? swap() : null)}."));
        await Assert.ThrowsAsync<PersistenceException>(() => me.Saving.FlushAsync());

        await other.Saving.TransactAsync(() => other.Board.Items.Add("tea"));
        me.Board.Items.Add("jam");
        await me.Saving.FlushAsync();

        Assert.Equal(["jam", "tea", "tea"], me.Board.Items.Order());
    }

    [Fact]
    public async Task A_save_that_lands_only_while_it_is_being_repeated_is_applied_once()
    {
        var me = await OpenAsync();
        me.Board.Items.Add("tea");
        Func<StorageEntry?> late = null!;
        me.Storage.OnNextSwap(swap => throw new TimeoutException($"{late = swap}"));
        await Assert.ThrowsAsync<PersistenceException>(() => me.Saving.FlushAsync());

        me.Storage.OnNextSwap(swap => Task.FromResult(late() is null ? null : swap()));
        await me.Saving.FlushAsync();

        Assert.Equal((1, "tea"), (me.Storage.Refusals, Assert.Single(me.Board.Items)));
    }

    [Fact]
    public async Task A_storage_that_cannot_swap_merges_what_it_finds_and_repairs_a_save_that_was_overwritten()
    {
        var (shared, racing) = (new FakeStorage(), new FakeStorage());
        var options = Options with { Key = FakeStorage.Key };
        var (mine, theirs) = (NewBoard(), NewBoard());
        var (saving, other) = (await mine.PersistAsync(shared, options), await theirs.PersistAsync(racing, options));
        mine.Items.Add("mine");
        theirs.Items.Add("theirs");
        await saving.FlushAsync();
        await other.FlushAsync();

        shared.Text = racing.Text;
        mine.Items.Add("later");
        await saving.FlushAsync();

        Assert.Contains("""["theirs","mine","later"]""", shared.Text, StringComparison.Ordinal);
    }

    private static void AddCards(Board board, string ids) => board.Cards.AddRange(ids.Split(' ').Select(id => new Card { Id = id }));

    private static string IdsOf(Board board) => string.Join(' ', board.Cards.Select(card => card.Id));
}
