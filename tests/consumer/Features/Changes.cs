using System.Runtime.CompilerServices;

namespace Consumer.Features;

/// <summary>Change records, calls by name, the logger and history, over each kind of tracked collection.</summary>
internal static partial class Changes
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Changes), Run);

    private static async Task Run()
    {
        using var scope = new StoreScope();
        var shelf = scope.Create(() => new Shelf());
        using var history = shelf.TrackHistory();
        using var changes = shelf.OnChange(set => Console.WriteLine(set.ToJsonPatch()));

        // The duration differs from run to run.
        scope.Use(new LoggerMiddleware(entry => Console.WriteLine(entry[..entry.IndexOf(" in ", StringComparison.Ordinal)])));
        await scope.DispatchAsync("Shelf/Stock", """{"price":1.50,"code":"secret"}""");
        shelf.SetValue("/books/0/price", 2);
        while (history.Undo())
        {
            Console.WriteLine(shelf.ToJson());
        }
    }

    [Store]
    private sealed partial class Book
    {
        public partial decimal Price { get; set; }
    }

    [Store]
    private sealed partial class Shelf
    {
        public partial StoreList<Book> Books { get; } = [];
        public partial StoreDictionary<DayOfWeek, int> Sold { get; } = [];
        public partial StoreSet<long> Seen { get; } = [];

        [Action]
        private void Stock(decimal price, [Secret] string code, DayOfWeek day = DayOfWeek.Monday)
        {
            Books.Add(new() { Price = price });
            Sold[day] = 0;
            Seen.Add(code.Length);
        }
    }
}
