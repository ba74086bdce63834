using System.Windows.Data;
using System.Windows.Threading;

namespace StateStore.Wpf.Tests;

public class CollectionViewTests : WpfTest
{
    private const string Grouped = """
        <DockPanel.Resources>
          <CollectionViewSource x:Key="ByGenre" Source="{Binding Songs}" IsLiveGroupingRequested="True" IsLiveSortingRequested="True">
            <CollectionViewSource.GroupDescriptions><PropertyGroupDescription PropertyName="Genre" /></CollectionViewSource.GroupDescriptions>
            <CollectionViewSource.SortDescriptions>
              <model:SortDescription PropertyName="Genre" />
              <model:SortDescription PropertyName="Title" />
            </CollectionViewSource.SortDescriptions>
          </CollectionViewSource>
        </DockPanel.Resources>
        <ListBox ItemsSource="{Binding Source={StaticResource ByGenre}}" DisplayMemberPath="Title">
          <ListBox.GroupStyle><GroupStyle /></ListBox.GroupStyle>
        </ListBox>
        """;

    private readonly Playlist _store;

    public CollectionViewTests() => _store = New<Playlist>();

    private StoreList<Song> Songs => _store.Songs;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task Groups_follow_the_list_and_the_rows(bool inBackground) => Run(async () =>
    {
        var window = await Show(_store, Grouped);

        await Write(inBackground, () => Songs.Add(new() { Title = "d", Genre = "jazz" }));
        Assert.Equal(["jazz", "d", "rock", "a", "b", "c"], window.Texts());

        await Write(inBackground, () => (Songs[0].Title, Songs[1].Genre) = ("z", "jazz"));
        Assert.Equal(["jazz", "b", "d", "rock", "c", "z"], window.Texts());

        await Write(inBackground, () => Songs.RemoveAll(song => song.Genre == "jazz"));
        Assert.Equal(["rock", "c", "z"], window.Texts());
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task A_row_can_change_its_sort_key_and_leave_in_one_transaction(bool inBackground) => Run(async () =>
    {
        var window = await Show(_store, Grouped);

        await Write(inBackground, () =>
        {
            (Songs[0].Title, Songs[0].Genre, Songs[1].Title) = ("z", "jazz", "y");
            Songs.RemoveAt(0);
        });

        Assert.Equal(["rock", "c", "y"], window.Texts());
    });

    [Fact]
    public Task A_live_filter_follows_the_rows() => Run(async () =>
    {
        var view = new ListCollectionView(Songs) { Filter = song => ((Song)song).Plays == 0, LiveFilteringProperties = { nameof(Song.Plays) }, IsLiveFiltering = true };
        var window = await Show(view, """<ListBox ItemsSource="{Binding}" />""");

        await Write(inBackground: true, () => _store.Actions.Play(Songs[1]));

        Assert.Equal(["a", "c"], window.Texts());
    });

    [Fact]
    public Task A_view_can_be_made_and_refreshed_inside_an_action() => Run(async () =>
    {
        var window = await Show(_store, """<ListBox ItemsSource="{Binding Songs}" />""");
        ListCollectionView? second = null;

        await Write(inBackground: false, () =>
        {
            Songs.Add(new() { Title = "d" });
            CollectionViewSource.GetDefaultView(Songs).Refresh();
            second = new ListCollectionView(Songs) { SortDescriptions = { new(nameof(Song.Title), default) } };
            Songs.RemoveAt(0);
        });

        Assert.Equal(["b", "c", "d"], window.Texts());
        Assert.Equal(Songs, second!.Cast<Song>());
    });

    [Fact]
    public Task A_view_that_is_told_to_expect_other_threads_works_too() => Run(async () =>
    {
        BindingOperations.EnableCollectionSynchronization(Songs, new object());
        var window = await Show(_store, """<ListBox ItemsSource="{Binding Songs}" />""");

        await Write(inBackground: true, () => Songs.Add(new() { Title = "d" }));
        await Write(inBackground: false, () => Songs.RemoveAt(0));

        Assert.Equal(["b", "c", "d"], window.Texts());
    });

    [Fact]
    public Task Plain_sorted_and_grouped_views_keep_up_with_threads_that_write_at_once() => Run(async () =>
    {
        var window = await Show(_store, Grouped + """
            <ListBox ItemsSource="{Binding Songs}" SelectedItem="{Binding Current}" />
            <DataGrid ItemsSource="{Binding Songs}" CanUserAddRows="False" />
            """);

        var writers = Task.WhenAll(Enumerable.Range(1, 2).Select(seed => Task.Run(async () =>
        {
            var random = new Random(seed);
            for (var i = 0; i < 150; i++)
            {
                Scope.Batch(() => EditAtRandom(random));
                await (i % 5 == 0 ? window.Dispatcher.InvokeAsync(window.UpdateLayout, DispatcherPriority.Send).Task : Task.CompletedTask);
            }
        })));
        await writers;
        await Settle();

        var lists = window.All<ListBox>().ToList();
        Assert.Equal(Songs.Select(song => (song.Genre, song.Title)).Order(), lists[0].Items.Cast<Song>().Select(song => (song.Genre, song.Title)));
        Assert.Equal(Songs, lists[1].Items.Cast<Song>());
        Assert.Equal(Songs, window.The<DataGrid>().Items.Cast<Song>());
        Assert.Same(_store.Current, lists[1].SelectedItem);
    });

    private void EditAtRandom(Random random)
    {
        var (index, song) = (random.Next(Songs.Count), new Song { Title = $"{random.Next(1000):000}", Genre = $"{random.Next(3)}" });
        Action[] edits =
        [
            () => Songs.Insert(index, song),
            () => Songs.RemoveRange(index, Songs.Count > 3 ? 1 : 0),
            () => Songs.Move(index, random.Next(Songs.Count)),
            () => _store.Current = Songs[index] = song,
            () => Songs[index].Plays++,
            Songs.Reverse,
        ];
        edits[random.Next(edits.Length)]();
    }
}
