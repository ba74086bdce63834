namespace StateStore.Wpf.Tests.Apps;

/// <summary>Binds a window in <c>Main</c>, where the thread has no synchronization context yet, and prints what it shows after background writes.</summary>
internal static class EarlyWindowApp
{
    public static int Run()
    {
        var (app, store) = (new Application(), new Playlist());
        var window = WpfTest.NewWindow(store, """
            <TextBlock Text="{Binding Plays}" /><ListBox ItemsSource="{Binding Songs}" />
            <Button Command="{Binding Commands.Keep}" CommandParameter="5" />
            """);
        window.Show();
        store.Songs.CollectionChanged += (_, _) => window.Title = $"{store.Songs.Count} songs";

        store.Songs.Add(new() { Title = "main" });
        Console.WriteLine($"{window.Title}, context: {SynchronizationContext.Current is not null}");
        InBackground(() => store.Songs.Add(new() { Title = "before" }));

        app.Dispatcher.BeginInvoke(async void () =>
        {
            await Task.Run(() => store.Songs.Add(new() { Title = "after", Plays = 1 }));
            await Settle();
            Console.WriteLine($"{window.Title}: {string.Join(' ', window.Texts())}, enabled: {window.The<Button>().IsEnabled}");
            window.Close();
        });
        return app.Run(window);
    }
}
