using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Input;
using Avalonia.Media.Imaging;
using Avalonia.VisualTree;
using Microsoft.Extensions.Time.Testing;
using static TodoMvc.Desktop.Tests.Headless;

namespace TodoMvc.Desktop.Tests;

/// <summary>The sample as a user sees it. Its bindings are compiled.</summary>
public class MainWindowTests
{
    private readonly FakeTimeProvider _clock = new();
    private TodoStore _store = null!;
    private MainWindow _window = null!;

    private ItemsControl Rows => Find<ItemsControl>("Rows");

    private string? Tally => Find<TextBlock>("Tally").Inlines!.Text?.Trim();

    [Fact]
    public Task Typing_enables_add_and_enter_runs_it() => WithWindow(() =>
    {
        Assert.False(Find<Button>("Add").IsEffectivelyEnabled);

        Type("Buy milk");
        Assert.True(Find<Button>("Add").IsEffectivelyEnabled);
        _window.KeyPressQwerty(PhysicalKey.Enter, RawInputModifiers.None);
        Settle();

        Assert.Equal(["Buy milk"], Rows.Texts());
        Assert.Equal(("", "1 of 1 left"), (Find<TextBox>("NewTitle").Text, Tally));
        Assert.False(Find<Button>("Add").IsEffectivelyEnabled);
    });

    [Fact]
    public Task Rows_are_ticked_filtered_cleared_and_removed() => WithWindow(() =>
    {
        InBackground(() => _store.Todos.AddRange([new() { Title = "a" }, new() { Title = "b" }, new() { Title = "c" }]));
        Settle();
        Assert.False(Find<Button>("ClearDone").IsEffectivelyEnabled);

        InRow<CheckBox>(1).Press();
        Find<ListBox>("Filter").ContainerFromIndex(1)!.Press();
        Assert.Equal(["a", "c"], Rows.Texts());
        Assert.Equal("2 of 3 left", Tally);

        Find<Button>("ClearDone").Press();
        InRow<Button>(0).Press();
        Assert.Equal(["c"], Rows.Texts());
        Assert.Equal("1 of 1 left", Tally);
    });

    [Fact]
    public Task A_load_shows_its_progress_and_its_failure() => WithWindow(() =>
    {
        List<Exception> errors = [];
        _store.GetScope().OnError = errors.Add;
        Find<Button>("LoadBroken").Press();
        Assert.Equal((true, false), (Find<Control>("Spinner").IsVisible, Find<Control>("Failure").IsVisible));

        FinishLoad();
        Assert.Equal((false, true), (Find<Control>("Spinner").IsVisible, Find<Control>("Failure").IsVisible));
        Assert.Equal(Assert.Single(errors).Message, Find<TextBlock>("FailureText").Text);

        Find<Button>("LoadLarge").Press();
        FinishLoad();
        Assert.False(Find<Control>("Failure").IsVisible);
        Assert.Equal(100_000, Rows.ItemCount);
        Assert.InRange(Rows.Texts().Count, 5, 30);
    });

    // Set TODO_SCREENSHOT to a file's path to keep the picture.
    [Fact]
    public Task A_background_write_is_drawn() => WithWindow(() =>
    {
        string[] titles = ["Mark a class [Store]", "Bind a window to it", "Give an action a condition", "Write from any thread", "Ship it"];
        _store.Todos.AddRange(titles.Select((title, index) => new Todo { Title = title, Done = index == 0 }));
        _store.NewTitle = "Water the plants";
        var before = Draw();

        InBackground(() => _store.Todos[1].Done = true);
        var after = Draw();

        Assert.NotEqual(before, after);
        Assert.True(InRow<CheckBox>(1).IsChecked);
        if (Environment.GetEnvironmentVariable("TODO_SCREENSHOT") is { Length: > 0 } path)
        {
            File.WriteAllBytes(path, after);
        }
    });

    private Task WithWindow(Action test) => Run(scope =>
    {
        _store = scope.Create(() => new TodoStore(new DemoTodoApi(_clock)));
        _window = Open(new MainWindow { DataContext = _store });
        test();
        _window.Close();
    });

    private T Find<T>(string name)
        where T : Control => _window.GetControl<T>(name);

    private T InRow<T>(int index) => Rows.ContainerFromIndex(index)!.GetVisualDescendants().OfType<T>().First();

    private void Type(string text)
    {
        Find<TextBox>("NewTitle").Focus();
        _window.KeyTextInput(text);
        Settle();
    }

    private void FinishLoad()
    {
        _clock.Advance(DemoTodoApi.Latency);
        Settle();
    }

    private byte[] Draw()
    {
        using var frame = _window.CaptureRenderedFrame()!;
        using var png = new MemoryStream();
        frame.Save(png, new PngBitmapEncoderOptions());
        return png.ToArray();
    }
}
