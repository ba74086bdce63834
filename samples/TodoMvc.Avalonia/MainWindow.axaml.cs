using Avalonia.Controls;

namespace TodoMvc.Desktop;

/// <summary>Binds straight to a <see cref="TodoStore"/>, with no view model in between.</summary>
public sealed partial class MainWindow : Window
{
    public MainWindow() => InitializeComponent();

    public static IReadOnlyList<TodoFilter> Filters { get; } = Enum.GetValues<TodoFilter>();
}
