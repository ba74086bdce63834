using System.Collections.Specialized;
using System.ComponentModel;
using System.Reflection;
using System.Windows.Data;
using System.Windows.Input;

namespace StateStore.Wpf.Tests;

public class WeakEventTests : WpfTest
{
    private const string Everything = """
        <TextBlock Text="{Binding Plays}" /><TextBlock Text="{Binding Songs.Count}" /><TextBlock Text="{Binding ActionStatus.Download.IsPending}" />
        <Button Command="{Binding Commands.Keep}" CommandParameter="3" />
        <ListBox ItemsSource="{Binding Songs}" SelectedItem="{Binding Current}" DisplayMemberPath="Title" />
        """;

    private readonly List<string> _heard = [];

    [Fact]
    public Task Each_manager_delivers_on_the_ui_thread_until_its_handler_is_removed() => Run(async () =>
    {
        var store = New<Playlist>();
        EventHandler<EventArgs> onCommand = (_, _) => _heard.Add("command");
        PropertyChangedEventManager.AddHandler(store, OnProperty, nameof(Playlist.Plays));
        CollectionChangedEventManager.AddHandler(store.Songs, OnList);
        CanExecuteChangedEventManager.AddHandler(store.Commands.Keep, onCommand);
        Assert.False(store.Commands.Keep.CanExecute(3));

        await CollectGarbage();
        await Write(inBackground: true, () => store.Songs.Add(new() { Plays = 1 }));
        PropertyChangedEventManager.RemoveHandler(store, OnProperty, nameof(Playlist.Plays));
        CollectionChangedEventManager.RemoveHandler(store.Songs, OnList);
        CanExecuteChangedEventManager.RemoveHandler(store.Commands.Keep, onCommand);
        await Write(inBackground: true, store.Songs.Clear);

        Assert.Equal(["Add", "command", "Plays"], _heard.Order(StringComparer.OrdinalIgnoreCase));
    });

    [Fact]
    public Task Bindings_outlive_a_collection() => Run(async () =>
    {
        var store = New<Playlist>();
        var window = await Show(store, Everything);

        await CollectGarbage();
        await Write(inBackground: true, () => store.Songs.Add(new() { Title = "d", Plays = 9 }));

        Assert.Equal(["9", "4", "False", "a", "b", "c", "d"], window.Texts());
        Assert.True(window.The<Button>().IsEnabled);
    });

    [Fact]
    public Task A_store_keeps_no_control_alive() => Run(async () =>
    {
        var store = New<Playlist>();

        var (panel, _) = await ShowAndTakeAway(() => store);
        await CollectGarbage();

        Assert.False(panel.IsAlive);
        await Write(inBackground: true, store.Songs.Clear);
    });

    [Fact]
    public Task Wpf_keeps_no_store_alive() => Run(async () =>
    {
        var (_, store) = await ShowAndTakeAway(() => new Playlist());
        await CollectGarbage();

        Assert.False(store.IsAlive);
    });

    private static async Task<(WeakReference Panel, WeakReference Store)> ShowAndTakeAway(Func<Playlist> getStore)
    {
        var window = await Show(dataContext: null, Everything);
        var panel = (DockPanel)window.Content;
        panel.DataContext = getStore();
        await Settle();
        Assert.Contains("c", panel.Texts());
        window.Content = null;
        return (new(panel), new(panel.DataContext));
    }

    // WPF keeps an unused view, and so its list, for a few rounds of a cleanup. Only its own tests can run that without waiting for a timer.
    private static async Task CollectGarbage()
    {
        for (var round = 0; round < 5; round++)
        {
            await Settle();
            GC.Collect();
            GC.WaitForPendingFinalizers();
            typeof(BindingOperations).GetMethod("Cleanup", BindingFlags.NonPublic | BindingFlags.Static)!.Invoke(null, null);
        }
    }

    private void OnProperty(object? sender, PropertyChangedEventArgs change) => Note(change.PropertyName!);

    private void OnList(object? sender, NotifyCollectionChangedEventArgs change) => Note($"{change.Action}");

    private void Note(string what)
    {
        Assert.Equal(ApartmentState.STA, Thread.CurrentThread.GetApartmentState());
        _heard.Add(what);
    }
}
