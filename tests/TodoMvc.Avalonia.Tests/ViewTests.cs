using System.Collections.Specialized;
using Avalonia.Collections;
using Avalonia.Controls;
using Avalonia.Data;
using Avalonia.Markup.Xaml.Styling;
using static TodoMvc.Desktop.Tests.Headless;

namespace TodoMvc.Desktop.Tests;

/// <summary>Controls bound to live views.</summary>
public partial class ViewTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task A_selected_row_stays_selected_as_it_moves(bool inBackground) => Run(scope =>
    {
        var list = new ListBox { DisplayMemberBinding = new ReflectionBinding(nameof(Todo.Title)) };
        var store = Show(scope, list, ItemsControl.ItemsSourceProperty, ListBox.SelectedItemProperty);
        list.SelectedIndex = 0;
        var selected = store.Current!;
        var selections = 0;
        using var watch = store.Watch(agenda => agenda.Current, _ => selections += store.Current == selected ? 0 : 1);
        Action<Action> run = inBackground ? InBackground : write => write();

        run(() => selected.Title = "x");
        Settle();

        Assert.Equal(["b", "c", "d", "x"], list.Texts());
        Assert.Equal((selected, selected, 3, 0), (store.Current, list.SelectedItem, list.SelectedIndex, selections));
        Assert.True(((ListBoxItem)list.ContainerFromIndex(3)!).IsSelected);
    });

    [Fact]
    public Task A_selected_row_stays_selected_as_it_moves_in_a_data_grid() => Run(scope =>
    {
        var grid = new DataGrid { Columns = { new DataGridTextColumn { Binding = new ReflectionBinding(nameof(Todo.Title)) } } };
        var store = Show(scope, grid, DataGrid.ItemsSourceProperty, DataGrid.SelectedItemProperty);
        grid.SelectedIndex = 0;
        var selected = store.Current!;

        selected.Title = "x";
        Settle();

        Assert.Equal(["b", "c", "d", "x"], grid.CollectionView.Cast<Todo>().Select(todo => todo.Title));
        Assert.Equal((selected, selected, 3), (store.Current, grid.SelectedItem, grid.SelectedIndex));
    });

    [Fact]
    public Task A_selected_row_stays_selected_as_others_move_past_it() => Run(scope =>
    {
        var list = new ListBox { DisplayMemberBinding = new ReflectionBinding(nameof(Todo.Title)) };
        var store = Show(scope, list, ItemsControl.ItemsSourceProperty, ListBox.SelectedItemProperty);
        list.SelectedIndex = 1;
        var selected = store.Current!;

        store.Sorted[0].Title = "x";
        Settle();

        Assert.Equal(["b", "c", "d", "x"], list.Texts());
        Assert.Equal((selected, 0), (store.Current, list.SelectedIndex));
    });

    [Fact]
    public Task A_move_leaves_the_scroll_position_alone_and_is_still_a_move_to_other_handlers() => Run(scope =>
    {
        var list = new ListBox { DisplayMemberBinding = new ReflectionBinding(nameof(Todo.Title)) };
        var store = Show(scope, list, ItemsControl.ItemsSourceProperty, ListBox.SelectedItemProperty);
        store.Todos.AddRange(Enumerable.Range(1000, 1000).Select(number => new Todo { Title = $"e{number}" }));
        Settle();
        list.SelectedIndex = 500;
        Settle();
        var (before, actions) = (list.Scroll!.Offset, new List<NotifyCollectionChangedAction>());
        store.Sorted.CollectionChanged += (_, change) => actions.Add(change.Action);

        store.Sorted[900].Title = "x";
        Settle();

        Assert.True(before.Y > 0);
        Assert.Equal((before, 500), (list.Scroll.Offset, list.SelectedIndex));
        Assert.Contains("e1496", list.Texts());
        Assert.Equal([NotifyCollectionChangedAction.Move], actions);
    });

    [Fact]
    public Task A_data_grid_follows_a_move_in_a_plain_list_too() => Run(scope =>
    {
        var store = scope.Create(() => new Agenda());
        var grid = new DataGridCollectionView(store.Todos);

        store.Todos.Move(0, 3);

        Assert.Equal(store.Todos, grid.Cast<Todo>());
    });

    private static Agenda Show(StoreScope scope, Control control, Avalonia.AvaloniaProperty items, Avalonia.AvaloniaProperty selection)
    {
        var store = scope.Create(() => new Agenda());
        control.Bind(items, new ReflectionBinding(nameof(Agenda.Sorted)));
        control.Bind(selection, new ReflectionBinding(nameof(Agenda.Current)) { Mode = BindingMode.TwoWay });
        var theme = new StyleInclude((Uri?)null) { Source = new("avares://Avalonia.Controls.DataGrid/Themes/Fluent.xaml") };
        Open(new Window { Styles = { theme }, DataContext = store, Content = control });
        return store;
    }

    [Store]
    public sealed partial class Agenda
    {
        public partial StoreList<Todo> Todos { get; } = [.. "dcab".Select(letter => new Todo { Title = $"{letter}" })];
        public partial Todo? Current { get; set; }

        [Selector] private StoreView<Todo> GetSorted() => Todos.Live().OrderBy(todo => todo.Title);
    }
}
