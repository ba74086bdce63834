using TodoMvc.Wpf;

namespace StateStore.Wpf.Tests.Apps;

/// <summary>Starts the sample, prints its last row, adds another and closes the window in the same breath.</summary>
internal static class SampleApp
{
    public static int Run(string folder, string title)
    {
        var app = new App { DataFolder = folder };
        app.Dispatcher.BeginInvoke(async void () =>
        {
            var list = ((Shell)app.MainWindow.DataContext).List;
            await list.InitializeAsync();
            await Settle();
            Console.WriteLine(app.MainWindow.The<DataGrid>().Column(1)[^1]);

            list.NewTitle = title;
            list.Actions.Add();
            app.MainWindow.Close();
        });
        return app.Run();
    }
}
