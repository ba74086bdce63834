using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Windows.Interop;
using System.Windows.Threading;

namespace StateStore.Wpf.Tests;

public class ThreadTests : WpfTest
{
    private const string Xaml = """<TextBlock Text="{Binding Plays}" /><ListBox ItemsSource="{Binding Songs}" />""";

    private readonly Playlist _store;

    public ThreadTests() => _store = New<Playlist>();

    [Theory]
    [InlineData(DispatcherPriority.Send)]
    [InlineData(DispatcherPriority.Render)]
    [InlineData(DispatcherPriority.ApplicationIdle)]
    public Task A_write_on_the_ui_thread_shows_at_once_whatever_its_priority(DispatcherPriority priority) => Run(async () =>
    {
        var window = await Show(_store, Xaml);

        await window.Dispatcher.InvokeAsync(
            () =>
            {
                _store.Songs.Add(new() { Plays = 7 });
                Assert.Equal(("7", 4), (window.All<TextBlock>().First().Text, window.The<ListBox>().Items.Count));
            },
            priority);
    });

    [Fact]
    public Task Background_writes_have_arrived_when_the_await_ends_whenever_the_binding_was_made() => Run(async () =>
    {
        var list = await Dispatcher.CurrentDispatcher.InvokeAsync(() => new ListBox { ItemsSource = _store.Songs }, DispatcherPriority.ApplicationIdle);

        await Task.Run(() => _store.Songs.Add(new())).ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.ForceYielding);

        Assert.Equal(4, list.Items.Count);
    });

    [Fact]
    public Task A_writer_that_never_rests_leaves_time_for_input_and_drawing() => Run(async () =>
    {
        var (window, song, isWriting) = (await Show(_store, Xaml), _store.Songs[0], true);

        // Each time the UI thread handles a change, the writer has already made the next.
        ((INotifyPropertyChanged)song).PropertyChanged += (_, _) => InBackground(() => song.Plays += isWriting ? 1 : 0);
        InBackground(() => song.Plays++);
        await Dispatcher.Yield(DispatcherPriority.Input);
        isWriting = false;
        await Settle();

        Assert.Equal($"{song.Plays}", window.Texts()[0]);
    });

    [Fact]
    public Task Another_frameworks_context_on_the_ui_thread_changes_nothing() => Run(async () =>
    {
        var (list, own) = ((await Show(_store, Xaml)).The<ListBox>(), SynchronizationContext.Current);

        SynchronizationContext.SetSynchronizationContext(new ForeignContext());
        _store.Songs.Add(new());
        InBackground(_store.Songs.Clear);
        var count = list.Items.Count;
        SynchronizationContext.SetSynchronizationContext(own);

        Assert.Equal(4, count);
    });

    [Fact]
    public Task Windows_on_two_threads_share_a_store_and_either_thread_can_end() => Run(async () =>
    {
        var (window, second) = (await Show(_store, Xaml), UiThread.Start());

        await await second.InvokeAsync(async () =>
        {
            var other = await Show(_store, Xaml);
            await window.Dispatcher.InvokeAsync(() => _store.Actions.Play(_store.Songs[0]));
            _store.Actions.Keep(2);
            await Settle();
            Assert.Equal(["1", "a", "b"], other.Texts());
        });
        second.InvokeShutdown();
        await Write(inBackground: true, () => _store.Actions.Keep(1));

        Assert.Equal(["1", "a"], window.Texts());
    });

    // A UI thread that blocks goes on handling the messages that are sent to its windows.
    [Fact]
    public Task A_message_handler_can_wait_for_the_scope_that_its_thread_is_waiting_for() => Run(async () =>
    {
        const int Message = 0x8001;
        var (source, song, ui) = ((HwndSource)PresentationSource.FromVisual(await Show(_store, Xaml)), _store.Songs[0], Thread.CurrentThread);
        using ManualResetEventSlim isHeld = new(), isHandling = new();
        var isWaiting = false;
        source.AddHook((nint _, int message, nint _, nint _, ref bool _) =>
        {
            if (message == Message)
            {
                Assert.True(isWaiting);
                isHandling.Set();
                _store.Actions.Play(song);
            }

            return 0;
        });

        var holder = Task.Run(() => Scope.Batch(() =>
        {
            isHeld.Set();
            Assert.True(SpinWait.SpinUntil(() => Volatile.Read(ref isWaiting) && IsBlocked(), Patience));
            Assert.True(SendNotifyMessageW(source.Handle, Message, 0, 0));
            Assert.True(isHandling.Wait(Patience) && SpinWait.SpinUntil(HasWaitedLong, Patience));
        }));
        isHeld.Wait();
        Volatile.Write(ref isWaiting, true);
        _store.Actions.Play(song);
        isWaiting = false;
        await holder;

        Assert.Equal(2, song.Plays);

        bool IsBlocked() => ui.ThreadState.HasFlag(ThreadState.WaitSleepJoin);

        // The warning is the sign that the handler has gone to sleep too.
        bool HasWaitedLong()
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            return Warnings.TryDequeue(out _);
        }
    });

    [DllImport("user32")]
    private static extern bool SendNotifyMessageW(nint window, int message, nint first, nint second);

    private sealed class ForeignContext : SynchronizationContext;
}
