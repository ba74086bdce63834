using System.Windows;

namespace TodoMvc.Wpf;

public sealed partial class TitleDialog : Window
{
    public TitleDialog() => InitializeComponent();

    private void Accept(object sender, RoutedEventArgs e) => DialogResult = true;
}
