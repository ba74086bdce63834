using System.Windows.Data;

namespace StateStore.Wpf.Tests;

public class DataGridTests : WpfTest
{
    private readonly Playlist _store;

    public DataGridTests() => _store = New<Playlist>();

    private StoreList<Song> Songs => _store.Songs;

    [Fact]
    public Task An_edit_reaches_the_store_when_it_is_committed_and_not_when_it_is_cancelled() => Run(async () =>
    {
        var grid = await Open();

        await grid.Type(Songs[1], column: 1, "7");
        Assert.Equal(0, _store.Plays);
        await grid.Commit();
        await grid.Type(Songs[2], column: 1, "9");
        grid.CancelEdit(DataGridEditingUnit.Row);
        await Settle();

        Assert.Equal(7, _store.Plays);
        Assert.Equal(["0", "7", "0"], grid.Column(1));
    });

    [Fact]
    public Task A_header_sorts_the_rows_and_not_the_list() => Run(async () =>
    {
        var grid = await Open();
        grid.SelectedIndex = 0;

        await grid.ClickHeader(0);
        await grid.ClickHeader(0);
        await Write(inBackground: true, () =>
        {
            Songs.Add(new() { Title = "bb" });
            Songs.Move(0, 2);
        });
        Assert.Equal(["c", "bb", "b", "a"], grid.Column(0));

        await grid.Type(_store.Current!, column: 0, "z");
        await grid.Commit();

        Assert.Equal(["z", "c", "bb", "b"], grid.Column(0));
        Assert.Equal(["b", "c", "z", "bb"], _store.Titles());
        Assert.Equal("z", _store.Current?.Title);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task The_user_adds_cancels_and_deletes_rows(bool isBehind) => Run(async () =>
    {
        var grid = await Open();
        List<string> expected = ["b", "c", "d"];

        FallBehind();
        await grid.Type(CollectionView.NewItemPlaceholder, column: 0, "d");
        FallBehind();
        await grid.Commit();

        await grid.Type(CollectionView.NewItemPlaceholder, column: 0, "never");
        FallBehind();
        grid.CancelEdit(DataGridEditingUnit.Row);
        await Settle();

        grid.CurrentItem = grid.SelectedItem = Songs.Single(song => song.Title == "a");
        FallBehind();
        DataGrid.DeleteCommand.Execute(null, grid);
        await Settle();

        Assert.Equal(expected, _store.Titles());
        Assert.Equal(expected, grid.Column(0));

        void FallBehind()
        {
            if (isBehind)
            {
                expected.Insert(0, $"other {expected.Count}");
                InBackground(() => Songs.Insert(0, new() { Title = expected[0] }));
            }
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task Typing_survives_background_edits_of_other_rows(bool inNewRow) => Run(async () =>
    {
        var grid = await Open();
        await grid.Type(inNewRow ? CollectionView.NewItemPlaceholder : Songs[1], column: 0, "typed");

        await Write(inBackground: true, () =>
        {
            Songs.RemoveAt(0);
            Songs.Add(new() { Title = "other" });
            Songs[0].Plays++;
        });
        await grid.Commit();

        Assert.Equal(inNewRow ? ["b", "c", "typed", "other"] : ["typed", "c", "other"], _store.Titles());
        Assert.Equal(_store.Titles(), grid.Column(0));
    });

    [Fact]
    public Task The_row_being_edited_can_be_removed_by_another_thread() => Run(async () =>
    {
        var grid = await Open();
        await grid.Type(Songs[1], column: 0, "typed");

        await Write(inBackground: true, () => Songs.RemoveAt(1));
        await grid.Type(Songs[0], column: 0, "next");
        await grid.Commit();

        Assert.Equal(["next", "c"], grid.Column(0));
    });

    [Fact]
    public Task A_listener_may_edit_the_list_in_answer_to_a_new_row() => Run(async () =>
    {
        var grid = await Open();
        using var keepThree = Scope.Watch(() => Songs.Count, count => Songs.RemoveRange(0, count - 3));

        await grid.Type(CollectionView.NewItemPlaceholder, column: 0, "d");
        await grid.Commit();

        Assert.Equal(["b", "c", "d"], _store.Titles());
        Assert.Equal(["b", "c", "d"], grid.Column(0));
    });

    [Fact]
    public Task A_row_that_the_user_adds_joins_the_scope_and_the_history() => Run(async () =>
    {
        var grid = await Open();
        using var history = _store.TrackHistory();

        await grid.Type(CollectionView.NewItemPlaceholder, column: 1, "5");
        await grid.Commit();
        Assert.Equal((Scope, 5), (Songs[3].GetScope(), _store.Plays));

        while (history.Undo())
        {
        }

        await Settle();
        Assert.Equal(["0", "0", "0"], grid.Column(1));
    });

    private async Task<DataGrid> Open() => (await Show(_store, """
        <DataGrid ItemsSource="{Binding Songs}" SelectedItem="{Binding Current}" AutoGenerateColumns="False">
          <DataGrid.Columns>
            <DataGridTextColumn Header="Title" Binding="{Binding Title}" />
            <DataGridTextColumn Header="Plays" Binding="{Binding Plays}" />
          </DataGrid.Columns>
        </DataGrid>
        """)).The<DataGrid>();
}
