using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;

namespace Consumer.Features;

internal static partial class Persistence
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Persistence), Run);

    private static async Task Run()
    {
        var folder = Directory.CreateTempSubdirectory();
        var storage = new FileStorage(folder.FullName);
        var first = new Basket();
        await using (await first.PersistAsync(storage, new PersistOptions { Key = "basket:user=ada" }))
        {
            first.Items.Add("tea");
        }

        Print();

        var version2 = new PersistOptions { Key = "basket", Version = 2, Migrations = { [2] = state => state["total"] = 2.50m } };
        var services = new ServiceCollection().AddStore<Basket>(store => store.PersistPerUser(version2, _ => "ada", _ => storage));
        await using (var provider = services.BuildServiceProvider())
        {
            await provider.GetRequiredService<Basket>().InitializeAsync();
        }

        Print();

        var (mine, theirs, options) = (new Basket(), new Basket(), new PersistOptions { Key = "basket:user=ada", Version = 2, OnConflict = Console.WriteLine });
        await using (var saving = await mine.PersistAsync(storage, options with { Debounce = TimeSpan.FromHours(1) }))
        await using (var other = await theirs.PersistAsync(storage, options))
        {
            mine.Items.Add("jam");
            mine.Total = 3;
            await other.TransactAsync(() => theirs.Items.Add($"milk for {(int)theirs.Total++}"));
        }

        Print();
        folder.Delete(recursive: true);

        // What follows names this process.
        void Print() => Console.WriteLine(File.ReadAllText(storage.GetPath("basket:user=ada")).Split(",\"$writes\"")[0]);
    }

    [Store]
    private sealed partial class Basket
    {
        public partial StoreList<string> Items { get; } = [];

        public partial decimal Total { get; set; }
    }
}
