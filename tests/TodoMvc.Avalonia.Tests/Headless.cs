using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Input;
using Avalonia.Threading;
using Avalonia.VisualTree;

namespace TodoMvc.Desktop.Tests;

/// <summary>Runs tests on Avalonia's UI thread, with real layout, input and drawing but no screen.</summary>
public static class Headless
{
    private static readonly HeadlessUnitTestSession Session = HeadlessUnitTestSession.StartNew(typeof(Headless), AvaloniaTestIsolationLevel.PerAssembly);

    public static AppBuilder BuildAvaloniaApp() =>
        AppBuilder.Configure<App>().UseSkia().UseHarfBuzz().WithInterFont().UseHeadless(new() { UseHeadlessDrawing = false });

    public static Task Run(Action<StoreScope> test) => Session.Dispatch(
        () =>
        {
            using var scope = new StoreScope();
            test(scope);
        },
        CancellationToken.None);

    public static TWindow Open<TWindow>(TWindow window)
        where TWindow : Window
    {
        window.Show();
        Settle();
        return window;
    }

    /// <summary>Runs what has been posted to the UI thread, layout included.</summary>
    public static void Settle() => Dispatcher.UIThread.RunJobs();

    /// <summary>Blocks the UI thread meanwhile, so the events are still waiting when it returns.</summary>
    public static void InBackground(Action write) =>
        Task.Factory.StartNew(write, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Wait();

    public static void Press(this Control control)
    {
        var window = TopLevel.GetTopLevel(control)!;
        var point = control.TranslatePoint(new Point(10, control.Bounds.Height / 2), window)!.Value;
        window.MouseDown(point, MouseButton.Left);
        window.MouseUp(point, MouseButton.Left);
        Settle();
    }

    /// <summary>The text of the rows on screen, from the top.</summary>
    public static List<string?> Texts(this ItemsControl list) =>
        [.. list.GetRealizedContainers().OrderBy(list.IndexFromContainer).Select(row => row.GetVisualDescendants().OfType<TextBlock>().Last().Text)];
}
