using System.Windows.Input;

namespace StateStore.Wpf.Tests;

public class CommandTests : WpfTest
{
    private readonly Playlist _store;

    public CommandTests() => _store = New<Playlist>();

    [Fact]
    public Task A_button_parses_its_parameter_and_follows_the_condition() => Run(async () =>
    {
        var button = (await Show(_store, """<Button Command="{Binding Commands.Keep}" CommandParameter="2" />""")).The<Button>();

        await button.Press();
        Assert.Equal((2, false), (_store.Songs.Count, button.IsEnabled));

        await Write(inBackground: true, () => _store.Songs.Add(new()));
        Assert.True(button.IsEnabled);
    });

    [Fact]
    public Task An_async_command_shows_its_progress_and_its_error() => Run(async () =>
    {
        var window = await Show(_store, """
            <Button Command="{Binding Commands.Download}" />
            <TextBlock Text="{Binding ActionStatus.Download.IsPending}" /><TextBlock Text="{Binding ActionStatus.Download.Error.Message}" />
            """);
        var (button, reply, reported) = (window.The<Button>(), new TaskCompletionSource<string>(), new TaskCompletionSource());
        (button.CommandParameter, Scope.OnError) = (reply.Task, _ => reported.SetResult());

        await button.Press();
        Assert.Equal(["True"], window.Texts());
        Assert.False(button.IsEnabled);

        InBackground(() => reply.SetException(new TimeoutException("too slow")));
        await reported.Task;
        await Settle();
        Assert.Equal(["False", "too slow"], window.Texts());
        Assert.True(button.IsEnabled);
    });

    [Fact]
    public Task The_buttons_of_recycled_rows_each_follow_their_own_row() => Run(async () =>
    {
        _store.Songs.AddRange(Enumerable.Range(0, 500).Select(_ => new Song()));
        var list = (await Show(_store, """
            <ListBox ItemsSource="{Binding Songs}" VirtualizingPanel.VirtualizationMode="Recycling">
              <ListBox.ItemTemplate>
                <DataTemplate>
                  <Button Height="30" Command="{Binding DataContext.Commands.Play, RelativeSource={RelativeSource AncestorType=Window}}" CommandParameter="{Binding}" />
                </DataTemplate>
              </ListBox.ItemTemplate>
            </ListBox>
            """)).The<ListBox>();

        foreach (var index in new[] { 1, 400, 200, 2 })
        {
            list.ScrollIntoView(_store.Songs[index]);
            await Settle();
            await list.ItemContainerGenerator.ContainerFromIndex(index).The<Button>().Press();
            Assert.Equal([_store.Songs[index]], Disabled());

            await Write(inBackground: true, () => _store.Current = null);
            Assert.Empty(Disabled());
        }

        IEnumerable<object> Disabled() => list.All<Button>().Where(button => button is { IsVisible: true, IsEnabled: false }).Select(button => button.DataContext);
    });

    [Fact]
    public Task A_menu_item_that_was_closed_is_right_when_it_opens() => Run(async () =>
    {
        var menu = (await Show(_store, """
            <Menu><MenuItem Header="Songs"><MenuItem Header="Keep" Command="{Binding Commands.Keep}" CommandParameter="3" /></MenuItem></Menu>
            """)).The<MenuItem>();

        foreach (var (edit, isEnabled) in new (Action, bool)[] { (() => _store.Songs.Add(new()), true), (_store.Songs.Clear, false), (() => _store.ResetState(), false) })
        {
            InBackground(edit);
            await Settle();
            menu.IsSubmenuOpen = true;
            await Settle();
            Assert.Equal(isEnabled, ((MenuItem)menu.Items[0]).IsEnabled);
            menu.IsSubmenuOpen = false;
        }
    });

    [Fact]
    public Task A_key_binding_runs_its_command() => Run(async () =>
    {
        var window = await Show(_store, """
            <TextBox><TextBox.InputBindings><KeyBinding Key="F5" Command="{Binding Commands.Keep}" CommandParameter="1" /></TextBox.InputBindings></TextBox>
            """);

        window.The<TextBox>().RaiseEvent(new KeyEventArgs(Keyboard.PrimaryDevice, PresentationSource.FromVisual(window), 0, Key.F5) { RoutedEvent = Keyboard.KeyDownEvent });

        Assert.Equal(["a"], _store.Titles());
    });
}
