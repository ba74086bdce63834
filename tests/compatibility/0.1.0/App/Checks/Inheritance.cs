namespace Compatibility.App.Checks;

internal static class Inheritance
{
    public static async Task RunAsync()
    {
        using var scope = new StoreScope();
        var derived = scope.Create(() => new LineShelf());
        Shelf<Line> shelf = derived;
        using var summary = derived.Watch(s => s.Summary, text => Console.WriteLine(text));

        shelf.Commands.Put.Execute(new Line { Product = "tea" });
        shelf.Actions.Mark(1.5);
        derived.Commands.Rename.Execute("top");
        await derived.WhenIdleAsync();

        var delivery = new TaskCompletionSource<Line>();
        var fill = shelf.Actions.Fill(delivery.Task);
        Console.WriteLine($"pending: {derived.ActionStatus.Fill.IsPending}, {derived.ActionStatus.Rename.IsPending}");
        delivery.SetResult(new Line { Product = "jam" });
        Console.WriteLine($"filled: {await fill}, {shelf.Tagged('#')}");
        Console.WriteLine($"generic by name: {await Outcome.Of(() => shelf.DispatchAsync("Mark", "[1]").AsTask())}");

        var copy = new LineShelf();
        copy.LoadJson(derived.ToJson());
        Console.WriteLine(copy.ToJson());
    }
}
