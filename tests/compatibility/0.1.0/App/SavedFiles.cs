using Microsoft.Extensions.DependencyInjection;

namespace Compatibility.App;

/// <summary>Writes the files in the saved folder. It is run once, on the released packages.</summary>
internal static class SavedFiles
{
    public static async Task WriteAsync(string folder)
    {
        var storage = new FileStorage(folder);
        using var scope = SampleArchive.NewScope();
        var archive = scope.Create(() => new Archive());
        await using (await archive.PersistAsync(storage, new PersistOptions { Key = "archive" }))
        {
            SampleArchive.Fill(archive);
        }

        await using var services = PerUserCart(storage);
        var cart = services.GetRequiredService<Cart>();
        await cart.InitializeAsync();
        cart.Actions.Add("jam", 4.25m);
        cart.Note = "ring twice";
    }

    /// <summary>This key has the user in it and gets a hashed file name. Both must stay as they are for the file to be found.</summary>
    public static ServiceProvider PerUserCart(FileStorage storage) => new ServiceCollection()
        .AddStore<Cart>(store => store.PersistPerUser(new PersistOptions { Key = "Cart" }, _ => "Åda/1", _ => storage))
        .BuildServiceProvider();
}
