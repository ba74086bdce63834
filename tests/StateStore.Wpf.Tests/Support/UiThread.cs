using System.Windows.Threading;

namespace StateStore.Wpf.Tests.Support;

public static class UiThread
{
    /// <summary>Long enough for any healthy wait on a busy machine. It turns a hang into a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    // One for all tests, as in an app. Under Wine, WPF can hang once dozens of UI threads have come and gone.
    private static readonly Lazy<Dispatcher> Shared = new(Start);

    private static Dispatcher Main => Shared.Value;

    /// <summary>Starts a UI thread, which runs until its dispatcher is shut down.</summary>
    public static Dispatcher Start()
    {
        var started = new TaskCompletionSource<Dispatcher>();
        var thread = new Thread(() =>
        {
            started.SetResult(Dispatcher.CurrentDispatcher);
            Dispatcher.Run();
        })
        { IsBackground = true };
        thread.SetApartmentState(ApartmentState.STA);
        thread.UnsafeStart();
        return started.Task.Result;
    }

    /// <summary>Runs the body on the UI thread, and then closes its windows. An exception that reaches the dispatcher fails the task.</summary>
    public static async Task Run(Func<Task> body)
    {
        var crash = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Main.UnhandledException += OnUnhandled;
        try
        {
            await await Task.WhenAny(crash.Task, Main.InvokeAsync(body).Task.Unwrap()).WaitAsync(Patience);
        }
        finally
        {
            await Main.InvokeAsync(CloseWindows).Task.Unwrap().WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            Main.UnhandledException -= OnUnhandled;
        }

        await (crash.Task.IsCompleted ? crash.Task : Task.CompletedTask);

        void OnUnhandled(object sender, DispatcherUnhandledExceptionEventArgs unhandled)
        {
            unhandled.Handled = true;
            crash.TrySetException(unhandled.Exception);
        }
    }

    /// <summary>Lets bindings, layout and everything else that is queued run.</summary>
    public static async Task Settle() => await Dispatcher.Yield(DispatcherPriority.ApplicationIdle);

    /// <summary>Runs the body on another thread. The caller's dispatcher stands still meanwhile, so its controls fall behind.</summary>
    public static void InBackground(Action body) =>
        Task.Factory.StartNew(body, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).WaitAsync(Patience).GetAwaiter().GetResult();

    private static Task CloseWindows()
    {
        var sources = PresentationSource.CurrentSources.OfType<PresentationSource>().Where(source => source.CheckAccess());
        sources.Select(source => source.RootVisual).OfType<Window>().ToList().ForEach(window => window.Close());
        return Settle();
    }
}
