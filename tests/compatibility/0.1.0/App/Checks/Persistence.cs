using Microsoft.Extensions.DependencyInjection;

namespace Compatibility.App.Checks;

internal static class Persistence
{
    public static async Task RunAsync(string saved)
    {
        // A load may write, and each run must start from the released files.
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            foreach (var file in new DirectoryInfo(saved).GetFiles())
            {
                file.CopyTo(Path.Combine(folder.FullName, file.Name));
            }

            await LoadAsync(new FileStorage(folder.FullName));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task LoadAsync(FileStorage storage)
    {
        var version1 = new PersistOptions { Key = "archive" };
        var version2 = new PersistOptions { Key = "archive", Version = 2, Migrations = { [2] = state => state["remark"] = "migrated" } };
        SampleArchive.Print(await LoadArchiveAsync(storage, version1));
        Console.WriteLine((await LoadArchiveAsync(storage, version2)).Remark);
        Console.WriteLine($"downgrade: {await Outcome.Of(() => LoadArchiveAsync(storage, version1))}");

        await using var services = SavedFiles.PerUserCart(storage);
        var cart = services.GetRequiredService<Cart>();
        await cart.InitializeAsync();
        Console.WriteLine($"per user: {cart.Total}, {cart.Note}, loaded: {cart.GetPersistence()?.IsLoaded}");
    }

    private static async Task<Archive> LoadArchiveAsync(FileStorage storage, PersistOptions options)
    {
        using var scope = SampleArchive.NewScope();
        var archive = scope.Create(() => new Archive());
        await using var saving = await archive.PersistAsync(storage, options);
        return archive;
    }
}
