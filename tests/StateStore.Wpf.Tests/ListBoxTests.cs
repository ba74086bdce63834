using System.Windows.Controls.Primitives;

namespace StateStore.Wpf.Tests;

public class ListBoxTests : WpfTest
{
    private const string Xaml = """<ListBox ItemsSource="{Binding Songs}" SelectedItem="{Binding Current}" DisplayMemberPath="Title" />""";

    private readonly Playlist _store;

    public ListBoxTests() => _store = New<Playlist>();

    public static MatrixTheoryData<int, bool, string> Replacements => new([0, 2, 500], [false, true], ["ListBox", "ComboBox", "DataGrid"]);

    private StoreList<Song> Songs => _store.Songs;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task It_follows_each_kind_of_edit_and_keeps_its_selection(bool inBackground) => Run(async () =>
    {
        var list = await Open();
        list.SelectedIndex = 1;
        var selectedRow = list.ItemContainerGenerator.ContainerFromIndex(1);

        await Write(inBackground, () =>
        {
            Songs.InsertRange(0, [new() { Title = "x" }, new() { Title = "y" }]);
            Songs.RemoveAt(2);
            Songs.Move(0, 3);
            Songs[0] = new() { Title = "z" };
            Songs[2].Title = "C";
        });

        Assert.Equal(["z", "b", "C", "x"], list.Texts());
        Assert.Equal("b", _store.Current?.Title);
        Assert.Same(selectedRow, list.ItemContainerGenerator.ContainerFromIndex(list.SelectedIndex));
    });

    [Fact]
    public Task Layout_sees_the_old_rows_until_a_background_edit_is_announced() => Run(async () =>
    {
        var list = await Open();

        InBackground(Songs.Clear);
        list.Items.Refresh();
        list.UpdateLayout();
        Assert.Equal(["a", "b", "c"], list.Texts());

        await Settle();
        Assert.Empty(list.Texts());
    });

    [Theory]
    [MemberData(nameof(Replacements))]
    public Task One_transaction_can_replace_the_selected_item_and_select_another(int added, bool inBackground, string control) => Run(async () =>
    {
        var list = await Open(Xaml.Replace("ListBox", control, StringComparison.Ordinal));
        list.SelectedIndex = 0;
        Song? next = null;

        await Write(inBackground, () =>
        {
            Songs.RemoveRange(0, 2);
            Songs.AddRange(Enumerable.Range(0, added).Select(_ => new Song()));
            _store.Current = next = Songs[^1];
        });

        Assert.Equal((next, next, added), (_store.Current, list.SelectedItem, list.SelectedIndex));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task One_transaction_can_replace_the_whole_list_and_select_in_it(bool inBackground) => Run(async () =>
    {
        var list = await Open();
        list.SelectedIndex = 0;

        await Write(inBackground, () =>
        {
            _store.Songs = [new() { Title = "x" }, new() { Title = "y" }];
            _store.Current = Songs[1];
        });

        Assert.Equal(("y", 1), (_store.Current?.Title, list.SelectedIndex));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task The_selection_stays_through_a_sort_and_a_move_and_can_follow_a_replacement(bool inBackground) => Run(async () =>
    {
        var list = await Open();
        list.SelectedIndex = 0;

        await Write(inBackground, Songs.Reverse);
        Assert.Equal(("a", 2), (_store.Current?.Title, list.SelectedIndex));

        await Write(inBackground, () => Songs.Move(2, 1));
        Assert.Equal(("a", 1), (_store.Current?.Title, list.SelectedIndex));

        await Write(inBackground, () => _store.Current = Songs[1] = new() { Title = "remix" });
        Assert.Equal(("remix", 1), (_store.Current?.Title, list.SelectedIndex));
        Assert.Equal(["c", "remix", "b"], list.Texts());
    });

    [Fact]
    public Task Removing_the_selected_row_clears_the_selection() => Run(async () =>
    {
        var list = await Open();
        list.SelectedIndex = 0;

        await Write(inBackground: true, () => Songs.RemoveAt(0));

        Assert.Null(_store.Current);
    });

    [Fact]
    public Task A_failed_transaction_leaves_rows_and_selection_untouched() => Run(async () =>
    {
        var list = await Open();
        list.SelectedIndex = 1;
        var rows = list.All<ListBoxItem>().ToList();

        RollBack(Wreck);
        InBackground(() => RollBack(Wreck));
        await Settle();

        Assert.Equal(rows, list.All<ListBoxItem>());
        Assert.Equal(["a", "b", "c"], list.Texts());
        Assert.Equal(("b", 1), (_store.Current?.Title, list.SelectedIndex));

        void Wreck()
        {
            (Songs[0].Title, _store.Current) = ("wrong", null);
            Songs.Clear();
        }
    });

    [Fact]
    public Task An_optimistic_edit_shows_and_is_taken_back() => Run(async () =>
    {
        var (list, reply) = (await Open(), new TaskCompletionSource());
        list.SelectedIndex = 1;

        var upload = _store.Actions.Upload(reply.Task);
        await Settle();
        Assert.Equal(["new", "a", "b", "renamed"], list.Texts());

        InBackground(() => reply.SetException(new TimeoutException()));
        await Assert.ThrowsAsync<TimeoutException>(() => upload);
        await Settle();
        Assert.Equal(["a", "b", "c"], list.Texts());
        Assert.Equal(("b", 1), (_store.Current?.Title, list.SelectedIndex));
    });

    [Fact]
    public Task Undo_a_load_and_a_reset_show() => Run(async () =>
    {
        var (list, saved) = (await Open(), _store.ToJson());
        using var history = _store.TrackHistory();

        _store.Actions.Keep(1);
        history.Undo();
        await Settle();
        Assert.Equal(["a", "b", "c"], list.Texts());

        await Write(inBackground: true, () => _store.LoadJson(saved.Replace("\"b\"", "\"loaded\"", StringComparison.Ordinal)));
        Assert.Equal(["a", "loaded", "c"], list.Texts());

        InBackground(() => _store.ResetState());
        await Settle();
        Assert.Equal(["a", "b", "c"], list.Texts());
    });

    private async Task<Selector> Open(string xaml = Xaml) => (await Show(_store, xaml)).All<Selector>().First();
}
