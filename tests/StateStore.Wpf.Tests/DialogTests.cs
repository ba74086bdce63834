namespace StateStore.Wpf.Tests;

public partial class DialogTests : WpfTest
{
    private const string Xaml = """
        <TextBlock Text="{Binding Plays}" /><ListBox ItemsSource="{Binding Songs}" />
        <Button Command="{Binding Commands.Download}" />
        """;

    private readonly Playlist _store;
    private readonly Opener _opener;

    public DialogTests() => (_store, _opener) = (New<Playlist>(), New<Opener>());

    [Fact]
    public Task A_dialog_opened_outside_has_live_bindings_and_commands_and_gives_its_answer() => Run(async () =>
    {
        var dialog = NewWindow(_store, Xaml);

        var asking = _opener.Actions.Ask(dialog);
        await Settle();
        await AssertAlive(dialog);
        dialog.DialogResult = true;
        await asking;

        Assert.True(_opener.Answer);
    });

    [Fact]
    public Task So_has_one_opened_after_awaiting_an_action() => Run(async () =>
    {
        var dialog = NewWindow(_store, Xaml);

        var asking = Ask();
        await Settle();
        await AssertAlive(dialog);
        dialog.Close();
        await asking;

        async Task Ask()
        {
            await _opener.Actions.Pause();
            dialog.ShowDialog();
        }
    });

    [Fact]
    public Task So_has_one_that_a_listener_opens_outside() => Run(async () =>
    {
        var dialog = NewWindow(_store, Xaml);
        using var watch = Scope.Watch(() => _opener.Answer, answer => _ = _opener.OutsideAsync(dialog.ShowDialog));

        _opener.Answer = true;
        await Settle();

        await AssertAlive(dialog);
        dialog.Close();
    });

    [Fact]
    public Task A_dialog_inside_an_action_is_reported_and_catches_up_when_it_closes() => Run(async () =>
    {
        var (owner, dialog) = (await Show(_store, Xaml), NewWindowThatWritesAndClosesOnAWarning());

        _opener.Actions.Call(() => dialog.ShowDialog());
        await Settle();

        Assert.True(Warnings.TryDequeue(out var warning));
        Assert.Equal((StoreWarningKind.MessageLoop, "Opener/Call"), (warning.Kind, warning.ActionName));
        Assert.Equal(["0", "a"], owner.Texts());
    });

    [Fact]
    public Task A_dialog_inside_a_listener_is_reported_too() => Run(async () =>
    {
        var owner = await Show(_store, Xaml);
        Action open = () => NewWindowThatWritesAndClosesOnAWarning().ShowDialog();
        using var watch = Scope.Watch(() => _opener.Answer, _ => open());

        _opener.Answer = true;
        await Settle();

        Assert.True(Warnings.TryDequeue(out var warning));
        Assert.Equal(StoreWarningKind.MessageLoop, warning.Kind);
        Assert.Contains("inside a listener", warning.Message, StringComparison.Ordinal);
        Assert.Equal(["0", "a"], owner.Texts());
    });

    private Window NewWindowThatWritesAndClosesOnAWarning()
    {
        var dialog = NewWindow(_store, Xaml);
        dialog.ContentRendered += (_, _) =>
        {
            _store.Actions.Keep(1);
            _ = Scope.OnWarning(_ => dialog.Dispatcher.Invoke(dialog.Close));
            if (!Warnings.IsEmpty)
            {
                dialog.Close();
            }
        };
        return dialog;
    }

    private async Task AssertAlive(Window dialog)
    {
        var title = new TaskCompletionSource<string>();
        dialog.The<Button>().CommandParameter = title.Task;
        await dialog.The<Button>().Press();
        InBackground(() => title.SetResult("d"));
        await Write(inBackground: true, () => _store.Actions.Play(_store.Songs[0]));

        Assert.Equal(["1", "a", "b", "c", "d"], dialog.Texts());
    }

    [Store]
    public sealed partial class Opener
    {
        public partial bool? Answer { get; set; }

        [Action] private async Task Ask(Window dialog) => Answer = await this.OutsideAsync(dialog.ShowDialog);

        [Action] private async Task Pause() => await Task.Yield();

        [Action] private void Call(Action body) => body();
    }
}
