using System.Windows;

namespace TodoMvc.Wpf;

/// <summary>Binds straight to a <see cref="Shell"/> and its <see cref="TodoStore"/>.</summary>
public sealed partial class MainWindow : Window, IDialogs
{
    public MainWindow() => InitializeComponent();

    public static IReadOnlyList<TodoFilter> Filters { get; } = Enum.GetValues<TodoFilter>();

    public bool Edit(TitleForm form) => new TitleDialog { Owner = this, DataContext = form }.ShowDialog() == true;
}
