using System.Collections.Concurrent;
using System.Diagnostics;
using System.Windows.Markup;
using Microsoft.Extensions.Time.Testing;

namespace StateStore.Wpf.Tests.Support;

/// <summary>Gives each test a scope and a UI thread. A binding error, an unhandled exception or a warning that the test doesn't take fails it.</summary>
public abstract class WpfTest : IDisposable
{
    private readonly BindingErrors _bindingErrors = new();

    protected WpfTest()
    {
        Scope = new StoreScope { TimeProvider = Clock };
        _ = Scope.OnWarning(Warnings.Enqueue);
        PresentationTraceSources.Refresh();
        PresentationTraceSources.DataBindingSource.Switch.Level = SourceLevels.Error;
        PresentationTraceSources.DataBindingSource.Listeners.Add(_bindingErrors);
    }

    protected FakeTimeProvider Clock { get; } = new();

    protected StoreScope Scope { get; }

    protected ConcurrentQueue<StoreWarning> Warnings { get; } = [];

    public void Dispose()
    {
        PresentationTraceSources.DataBindingSource.Listeners.Remove(_bindingErrors);
        _bindingErrors.Dispose();
        Scope.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Makes a window, which is not yet shown, with these elements in a panel.</summary>
    public static Window NewWindow(object? dataContext, string xaml)
    {
        var window = (Window)XamlReader.Parse($"""
            <Window xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"
                    xmlns:model="clr-namespace:System.ComponentModel;assembly=WindowsBase" Width="400" Height="400">
              <DockPanel>{xaml}</DockPanel>
            </Window>
            """);
        window.DataContext = dataContext;
        return window;
    }

    protected static Task<Window> Show(object? dataContext, string xaml) => Show(NewWindow(dataContext, xaml));

    protected static async Task<Window> Show(Window window)
    {
        window.Show();
        await Settle();
        return window;
    }

    protected async Task Run(Func<Task> test)
    {
        await UiThread.Run(test);
        Assert.True(_bindingErrors.Lines.IsEmpty, string.Join('\n', _bindingErrors.Lines));
        Assert.Empty(Warnings);
    }

    protected T New<T>()
        where T : class, IStore, new() => Scope.Create(() => new T());

    /// <summary>Makes the writes as one transaction, and lets the controls catch up.</summary>
    protected Task Write(bool inBackground, Action writes)
    {
        (inBackground ? InBackground : (Action<Action>)(batch => batch()))(() => Scope.Batch(writes));
        return Settle();
    }

    /// <summary>Makes the writes in a transaction that then fails.</summary>
    protected void RollBack(Action writes) => Assert.Throws<OperationCanceledException>(() => Scope.Batch(() =>
    {
        writes();
        throw new OperationCanceledException();
    }));

    private sealed class BindingErrors : TraceListener
    {
        public ConcurrentQueue<string?> Lines { get; } = [];

        public override void Write(string? message)
        {
        }

        public override void WriteLine(string? message) => Lines.Enqueue(message);
    }
}
