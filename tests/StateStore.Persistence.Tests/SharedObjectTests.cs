using System.Text;

namespace StateStore.Persistence.Tests;

public sealed class SharedObjectTests : WritersFixture
{
    [Fact]
    public async Task An_object_in_several_places_is_one_again_after_a_restart()
    {
        var (board, saving, storage) = await OpenAsync();
        Fill(board);
        board.Favourites.Add(board.Selected!);
        board.Pages.Add(board.Cover);
        await saving.FlushAsync();

        var loaded = (await OpenAsync()).Board;

        Assert.All([loaded.Selected, loaded.Favourites[0]], card => Assert.Same(loaded.Cards[0], card));
        Assert.Equal([loaded.OpenPage!, loaded.Cover], [loaded.Pages[0], loaded.Pages[2]]);
        Assert.Equal(board.ToJson(), loaded.ToJson());
        Assert.StartsWith($$"""{"format":1,"version":1,"state":{{board.ToJson()}},"$shared":[["/cards/0","/favourites/0","/selected"],""", storage.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Choosing_another_of_two_equal_rows_is_saved()
    {
        var (board, saving, _) = await OpenAsync();
        board.Pages.AddRange([new(), new()]);
        board.OpenPage = board.Pages[0];
        await saving.FlushAsync();

        board.OpenPage = board.Pages[1];
        await saving.FlushAsync();

        var loaded = (await OpenAsync()).Board;
        Assert.Same(loaded.Pages[1], loaded.OpenPage);
    }

    [Fact]
    public async Task A_reload_that_selects_another_row_leaves_both_rows_as_they_are()
    {
        var other = await OpenAsync();
        Fill(other.Board);
        await other.Saving.FlushAsync();
        var (board, saving, _) = await OpenAsync();
        Card[] cards = [.. board.Cards];

        await other.Saving.TransactAsync(() => other.Board.Selected = other.Board.Cards[1]);
        await saving.ReloadAsync();

        Assert.Equal([.. cards, cards[1]], [.. board.Cards, board.Selected!]);
        Assert.Equal(["a", "b"], cards.Select(card => card.Id));
    }

    [Fact]
    public async Task A_row_that_one_writer_selects_gets_the_edits_of_the_other()
    {
        var (board, _, _) = await MergeAsync(
            Fill,
            mine => (mine.Selected, mine.OpenPage) = (mine.Cards[1], mine.Pages[1]),
            theirs =>
            {
                (theirs.Cards[0].Votes, theirs.Cards[1].Votes, theirs.Pages[0].IsOpen, theirs.Pages[1].IsOpen) = (1, 2, true, true);
                theirs.Cards.Insert(0, new() { Id = "new" });
            });

        Assert.Same(board.Cards[2], board.Selected);
        Assert.Same(board.Pages[1], board.OpenPage);
        Assert.Equal([0, 1, 2], board.Cards.Select(card => card.Votes));
        Assert.All(board.Pages, page => Assert.True(page.IsOpen));
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task A_selected_row_that_both_edit_stays_one_object()
    {
        var (board, _, _) = await MergeAsync(Fill, mine => mine.Selected!.Title = "mine", theirs => theirs.Cards[0].Votes = 3);

        Assert.Same(board.Cards[0], board.Selected);
        Assert.Equal(("mine", 3), (board.Selected!.Title, board.Selected.Votes));
    }

    [Fact]
    public async Task Places_that_an_editor_has_made_differ_are_loaded_as_they_are()
    {
        var (board, saving, storage) = await OpenAsync();
        Fill(board);
        await saving.FlushAsync();

        await storage.WriteAsync("board", Encoding.UTF8.GetBytes(storage.Text.Replace("""selected":{"id":"a""", """selected":{"id":"z""", StringComparison.Ordinal)), default);

        var loaded = (await OpenAsync()).Board;
        Assert.Equal(("z", "a"), (loaded.Selected!.Id, loaded.Cards[0].Id));
    }

    private static void Fill(Board board)
    {
        board.Cards.AddRange([new() { Id = "a" }, new() { Id = "b" }]);
        board.Pages.AddRange([new() { Text = "a" }, new() { Text = "b" }]);
        (board.Selected, board.OpenPage) = (board.Cards[0], board.Pages[0]);
    }
}
