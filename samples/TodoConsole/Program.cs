using StateStore;
using TodoConsole;

// The list is saved in the folder given as the argument, or else in the user's own data folder.
var folder = args is [var given]
    ? given
    : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create), "StateStore.TodoConsole");

try
{
    var store = new TodoStore();
    var storage = new FileStorage(folder);
    await using var saving = await store.PersistAsync(storage, new PersistOptions { Key = "todos" });
    Console.WriteLine($"Your list is saved in {storage.GetPath("todos")}");
    new Shell(store, Console.Out).Run(Console.In);
    return 0;
}
catch (PersistenceException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
