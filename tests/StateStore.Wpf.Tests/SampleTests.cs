using System.Windows.Media;
using System.Windows.Media.Imaging;
using StateStore.Tests.Shared;
using TodoMvc;
using TodoMvc.Wpf;

namespace StateStore.Wpf.Tests;

public class SampleTests : WpfTest
{
    private readonly TodoStore _list;

    public SampleTests() => _list = Scope.Create(() => new TodoStore(new DemoTodoApi(Clock)));

    [Fact]
    public Task Todos_are_added_ticked_filtered_edited_and_removed() => Run(async () =>
    {
        var (window, grid) = await Open();
        Assert.False(window.Named<Button>("Add").IsEnabled);

        window.Named<TextBox>("NewTitle").Text = "Run WPF";
        await window.Named<Button>("Add").Press();
        window.Named<ListBox>("Filter").SelectedItem = TodoFilter.Active;
        await Settle();
        grid.Cell(_list.Todos[2], 0).The<CheckBox>().SetCurrentValue(CheckBox.IsCheckedProperty, true);
        await Settle();
        await grid.Type(_list.Todos[3], column: 1, "Edited");
        await grid.Commit();
        await grid.Cell(_list.Todos[4], 2).The<Button>().Press();
        Assert.Equal(["Edited", "Run WPF"], grid.Column(1));
        Assert.Equal(("2 of 5 left", ""), (window.Named<TextBlock>("Tally").Text, window.Named<TextBox>("NewTitle").Text));

        await window.Named<Button>("ClearDone").Press();
        Assert.Equal(("2 of 2 left", false), (window.Named<TextBlock>("Tally").Text, window.Named<Button>("ClearDone").IsEnabled));
    });

    [Theory]
    [InlineData("Save", "Renamed")]
    [InlineData("Cancel", "Mark a class [Store]")]
    public Task The_selected_todo_is_renamed_in_a_modal_dialog(string button, string expected) => Run(async () =>
    {
        var (window, grid) = await Open();
        Assert.False(window.Named<Button>("Rename").IsEnabled);
        grid.SelectedIndex = 0;

        await window.Named<Button>("Rename").Press();
        var dialog = window.OwnedWindows[0];
        dialog.The<TextBox>().Text = " ";
        Assert.False(dialog.Named<Button>("Save").IsEnabled);
        dialog.The<TextBox>().Text = "Renamed";
        await dialog.Named<Button>(button).Press();
        await Scope.WhenIdleAsync();
        await Settle();

        Assert.Equal(expected, grid.Column(1)[0]);
    });

    [Fact]
    public Task A_failed_load_is_shown_and_a_large_one_draws_few_rows() => Run(async () =>
    {
        var (window, grid) = await Open();
        Scope.OnError = _ => { };

        await Load(window, "LoadBroken");
        Assert.Equal(["The todo service did not answer."], window.Named<Border>("Failure").Texts());

        await Load(window, "LoadLarge");
        Assert.InRange(grid.Items.Count, 10_000, int.MaxValue);
        Assert.Equal(($"{grid.Items.Count / 4 * 3:N0} of {grid.Items.Count:N0} left", false), (window.Named<TextBlock>("Tally").Text, window.Named<Border>("Failure").IsVisible));
        Assert.InRange(grid.Column(1).Length, 5, 30);
    });

    [Fact(Explicit = true)]
    public Task Take_the_manuals_screenshot() => Run(async () =>
    {
        var (window, grid) = await Open();
        grid.SelectedIndex = 3;
        window.Named<TextBox>("NewTitle").Text = "Try it in WPF";
        await Settle();

        var client = (FrameworkElement)VisualTreeHelper.GetChild(window, 0);
        var picture = new RenderTargetBitmap((int)client.ActualWidth, (int)client.ActualHeight, 96, 96, PixelFormats.Pbgra32);
        picture.Render(client);
        using var file = File.Create(Path.Combine(Repository.Root, "docs", "images", "wpf.png"));
        new PngBitmapEncoder { Frames = { BitmapFrame.Create(picture) } }.Save(file);
    });

    private async Task<(Window Window, DataGrid Grid)> Open()
    {
        var window = new MainWindow();
        window.DataContext = Scope.Create(() => new Shell(_list, window));
        await Load(await Show(window), "LoadStarter");
        return (window, window.The<DataGrid>());
    }

    private async Task Load(Window window, string button)
    {
        await window.Named<Button>(button).Press();
        Assert.True(window.Named<ProgressBar>("Spinner").IsIndeterminate);
        Clock.Advance(DemoTodoApi.Latency);
        await Scope.WhenIdleAsync();
        await Settle();
    }
}
