namespace StateStore.Wpf.Tests;

public partial class LiveViewTests : WpfTest
{
    private const string Grid = """
        <DataGrid ItemsSource="{Binding Top}" SelectedItem="{Binding Current}" AutoGenerateColumns="False">
          <DataGrid.Columns>
            <DataGridTextColumn Header="Title" Binding="{Binding Title}" />
            <DataGridTextColumn Header="Plays" Binding="{Binding Plays}" />
          </DataGrid.Columns>
        </DataGrid>
        """;

    private readonly Chart _chart;

    public LiveViewTests() => _chart = New<Chart>();

    private StoreList<Song> Songs => _chart.Songs;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task A_selected_row_stays_selected_as_it_moves(bool inBackground) => Run(async () =>
    {
        var list = (await Show(_chart, """<ListBox ItemsSource="{Binding Top}" SelectedItem="{Binding Current}" />""")).The<ListBox>();
        list.SelectedIndex = 2;
        List<string?> selections = [];
        using var watch = Scope.Watch(() => _chart.Current?.Title, selections.Add);

        await Write(inBackground, () => Songs[2].Plays = 5);
        Assert.Equal(["c", "a", "b"], list.Texts());
        Assert.Equal(0, list.SelectedIndex);

        await Write(inBackground, () => (Songs[0].Plays, Songs[1].Plays) = (6, 7));
        Assert.Equal(["b", "a", "c"], list.Texts());
        Assert.Equal(2, list.SelectedIndex);
        Assert.Empty(selections);
    });

    [Fact]
    public Task A_grids_edit_moves_its_row_or_takes_it_out_of_the_view() => Run(async () =>
    {
        var grid = (await Show(_chart, Grid)).The<DataGrid>();
        grid.SelectedIndex = 2;

        await grid.Type(Songs[2], column: 1, "5");
        await grid.Commit();
        Assert.Equal(["c", "a", "b"], grid.Column(0));
        Assert.Equal(("c", 0), (_chart.Current?.Title, grid.SelectedIndex));

        await grid.Type(Songs[0], column: 1, "-1");
        await grid.Commit();
        Assert.Equal(["c", "b"], grid.Column(0));
        Assert.False(grid.CanUserAddRows || grid.CanUserDeleteRows);
    });

    [Fact]
    public Task A_grid_sorts_a_view_by_its_header_and_typing_survives_other_rows_moving() => Run(async () =>
    {
        var grid = (await Show(_chart, Grid)).The<DataGrid>();

        await grid.Type(Songs[0], column: 0, "typed");
        await Write(inBackground: true, () => Songs[2].Plays = 5);
        await grid.Commit();
        Assert.Equal(["c", "typed", "b"], grid.Column(0));

        await grid.ClickHeader(0);
        await Write(inBackground: true, () => Songs.Add(new() { Title = "d", Plays = 9 }));
        Assert.Equal(["b", "c", "d", "typed"], grid.Column(0));
    });

    [Fact]
    public Task Groups_are_lists_of_their_own() => Run(async () =>
    {
        var window = await Show(_chart, """
            <ItemsControl ItemsSource="{Binding Genres}">
              <ItemsControl.ItemTemplate>
                <DataTemplate><StackPanel><TextBlock Text="{Binding Key}" /><ItemsControl ItemsSource="{Binding}" /></StackPanel></DataTemplate>
              </ItemsControl.ItemTemplate>
            </ItemsControl>
            """);

        await Write(inBackground: true, () => Songs[1].Genre = "jazz");

        Assert.Equal(["rock", "a", "c", "jazz", "b"], window.Texts());
    });

    [Store]
    public sealed partial class Chart
    {
        public partial StoreList<Song> Songs { get; } = [new() { Title = "a" }, new() { Title = "b" }, new() { Title = "c" }];
        public partial Song? Current { get; set; }

        [Selector] private StoreView<Song> GetTop() => Songs.Live().Where(song => song.Plays >= 0).OrderByDescending(song => song.Plays);

        [Selector] private StoreView<StoreGroup<string, Song>> GetGenres() => Songs.Live().GroupBy(song => song.Genre);
    }
}
