using Avalonia;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Media;
using Avalonia.Styling;
using Avalonia.Themes.Fluent;

namespace TodoMvc.Desktop;

public sealed class App : Application
{
    public override void Initialize()
    {
        RequestedThemeVariant = ThemeVariant.Light;
        Styles.Add(new FluentTheme { Palettes = { [ThemeVariant.Light] = new() { Accent = Color.Parse("#4F46E5"), RegionColor = Color.Parse("#F3F4F8") } } });
    }

    public override void OnFrameworkInitializationCompleted()
    {
        if (ApplicationLifetime is IClassicDesktopStyleApplicationLifetime desktop)
        {
            var store = new TodoStore(new DemoTodoApi(TimeProvider.System));
            desktop.MainWindow = new MainWindow { DataContext = store };
            store.Commands.LoadStarter.Execute(null);
        }

        base.OnFrameworkInitializationCompleted();
    }
}
