using System.Collections;
using Avalonia;
using Avalonia.Collections;
using Avalonia.Controls;
using Avalonia.Data;
using Avalonia.Markup.Xaml.Styling;
using Avalonia.VisualTree;
using static TodoMvc.Desktop.Tests.Headless;

namespace TodoMvc.Desktop.Tests;

/// <summary>Single controls, bound by reflection.</summary>
public class ControlTests
{
    [Fact]
    public Task A_list_box_follows_background_edits_and_keeps_its_selection() => Run(scope =>
    {
        var (store, list) = NewListBox(scope);
        list.SelectedIndex = 1;
        var selectedRow = list.ContainerFromIndex(1);

        InBackground(() => scope.Batch(() =>
        {
            store.Songs.InsertRange(0, ["x", "y"]);
            store.Songs.Remove("a");
            store.Songs.Move(0, 3);
            store.Songs[0] = "z";
        }));
        InBackground(() => Assert.Throws<InvalidOperationException>(() => scope.Batch(() =>
        {
            store.Songs.Clear();
            throw new InvalidOperationException();
        })));
        list.InvalidateMeasure();
        list.UpdateLayout();
        Assert.Equal(["a", "b", "c"], list.Texts());
        Settle();

        Assert.Equal(["z", "b", "c", "x"], list.Texts());
        Assert.Equal("b", store.Current);
        Assert.Same(selectedRow, list.ContainerFromIndex(list.SelectedIndex));
    });

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(500, false)]
    [InlineData(500, true)]
    public Task One_transaction_can_replace_the_selected_item_and_select_another(int added, bool inBackground) => Run(scope =>
    {
        var (store, list) = NewListBox(scope);
        list.SelectedIndex = 0;
        var next = added == 0 ? "c" : "song 1";
        Action<Action> run = inBackground ? InBackground : write => write();

        run(() => scope.Batch(() =>
        {
            store.Songs.RemoveRange(0, 2);
            store.Songs.AddRange(Enumerable.Range(0, added).Select(number => $"song {number}"));
            store.Current = next;
        }));
        Settle();

        Assert.Equal((next, next, added + 1), (store.Current, list.SelectedItem, list.ItemCount));
    });

    [Fact]
    public Task A_sort_keeps_the_selection() => Run(scope =>
    {
        var (store, list) = NewListBox(scope);
        list.SelectedIndex = 0;

        InBackground(store.Songs.Reverse);
        Settle();

        Assert.Equal(["c", "b", "a"], list.Texts());
        Assert.Equal(("a", 2), (store.Current, list.SelectedIndex));
    });

    [Fact]
    public Task The_selection_can_follow_an_item_that_is_replaced_in_place() => Run(scope =>
    {
        var (store, list) = NewListBox(scope);
        list.SelectedIndex = 1;

        scope.Batch(() => store.Current = store.Songs[1] = "remix");
        Settle();

        Assert.Equal(["a", "remix", "c"], list.Texts());
        Assert.Equal(("remix", 1), (store.Current, list.SelectedIndex));
    });

    [Fact]
    public Task A_data_grid_adds_and_removes_rows_and_follows_background_edits() => Run(scope =>
    {
        var todos = scope.Create(() => new StoreValue<StoreList<Todo>>([new() { Title = "b" }])).Value;
        var view = new DataGridCollectionView(todos) { SortDescriptions = { DataGridSortDescription.FromPath(nameof(Todo.Title)) } };
        var grid = new DataGrid { ItemsSource = view, Columns = { new DataGridTextColumn { Binding = new ReflectionBinding(nameof(Todo.Title)) } } };
        Open(new Window { Styles = { new StyleInclude((Uri?)null) { Source = new("avares://Avalonia.Controls.DataGrid/Themes/Fluent.xaml") } }, Content = grid });

        ((Todo)view.AddNew()).Title = "c";
        view.CommitNew();
        InBackground(() => todos.Insert(0, new() { Title = "a" }));
        view.RemoveAt(0);
        Settle();

        Assert.Equal(["a", "c"], todos.Select(todo => todo.Title));
        Assert.Equal(todos, ((IEnumerable)view).Cast<Todo>());
        var rows = grid.GetVisualDescendants().OfType<DataGridRow>().Where(row => row.IsVisible).OrderBy(row => row.Index);
        Assert.Equal(todos, rows.Select(row => row.DataContext));
    });

    [Fact]
    public Task Selectors_status_and_commands_bind() => Run(scope =>
    {
        var (store, song) = (scope.Create(() => new Playlist()), new TaskCompletionSource<string>());
        var summary = Bound(new TextBlock(), TextBlock.TextProperty, "Summary");
        var spinner = Bound(new Border(), Visual.IsVisibleProperty, "ActionStatus.Download.IsPending");
        var download = Bound(new Button { Content = "Get", CommandParameter = song.Task }, Button.CommandProperty, "Commands.Download");
        var play = Bound(new Button { Content = "Play", CommandParameter = "3" }, Button.CommandProperty, "Commands.Play");
        Open(new Window { DataContext = store, Content = new StackPanel { Children = { download, play, summary, spinner } } });
        Assert.Equal(("abc", false, true, false), State());

        download.Press();
        Assert.Equal(("abc", true, false, false), State());

        InBackground(() => song.SetResult("d"));
        Settle();
        Assert.Equal(("abcd", false, true, true), State());

        play.Press();
        InBackground(store.Songs.Clear);
        Settle();
        Assert.Equal(("d", false), (store.Current, play.IsEffectivelyEnabled));

        (string?, bool, bool, bool) State() => (summary.Text, spinner.IsVisible, download.IsEffectivelyEnabled, play.IsEffectivelyEnabled);
    });

    [Fact]
    public Task A_store_on_an_observable_object_follows_background_writes() => Run(scope =>
    {
        var model = scope.Create(() => new ToolkitModel());
        var text = Bound(new TextBlock(), TextBlock.TextProperty, "Name");
        Open(new Window { DataContext = model, Content = text });

        InBackground(() => model.Name = "new");
        Settle();

        Assert.Equal("new", text.Text);
    });

    private static (Playlist Store, ListBox List) NewListBox(StoreScope scope)
    {
        var store = scope.Create(() => new Playlist());
        var list = Bound(Bound(new ListBox(), ItemsControl.ItemsSourceProperty, "Songs"), ListBox.SelectedItemProperty, "Current");
        Open(new Window { DataContext = store, Content = list });
        return (store, list);
    }

    private static T Bound<T>(T control, AvaloniaProperty property, string path)
        where T : Control
    {
        control.Bind(property, new ReflectionBinding(path));
        return control;
    }
}
