using System.IO;
using System.Windows;

namespace TodoMvc.Wpf;

public sealed partial class App : Application
{
    public string DataFolder { get; init; } = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "TodoMvc");

    protected override async void OnStartup(StartupEventArgs e)
    {
        base.OnStartup(e);

        // <snippet wpf-startup>
        var todos = new TodoStore(new DemoTodoApi(TimeProvider.System));
        _ = todos.Persist(new FileStorage(DataFolder), new PersistOptions { Key = "todos" });     // also saves on exit

        var window = new MainWindow();
        window.DataContext = new Shell(todos, dialogs: window);
        window.Show();
        await todos.InitializeAsync();
        // </snippet>
    }
}
